// Package scenarios holds the built-in scenarios, with the networks, CAP
// messages and cell plans that they name.
package scenarios

import (
	"embed"
	"io/fs"
)

// A pattern for each extension would stop the build wherever it matched nothing.
//
//go:embed *
var files embed.FS

// FS returns the files of this folder and of those below it.
func FS() fs.FS { return files }
