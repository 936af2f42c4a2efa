// Package web holds the views that the report and the console share: plain
// JavaScript modules and CSS, with no build step, and what they need from Go.
//
// Each view takes events one at a time through its add method, so the same
// code draws a finished log and a live stream.
package web

import (
	"embed"
	"io/fs"
)

//go:embed assets
var embedded embed.FS

// Assets returns the modules and style sheets, in one folder.
func Assets() fs.FS {
	assets, err := fs.Sub(embedded, "assets")
	if err != nil {
		panic(err) // the path is a constant
	}
	return assets
}
