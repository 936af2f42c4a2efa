// Package scenarios holds the built-in scenarios, with the networks, CAP
// messages and cell plans that they name.
package scenarios

import (
	"embed"
	"io/fs"
)

//go:embed *.yaml */*
var files embed.FS

// FS returns the files of this folder and of those below it.
func FS() fs.FS { return files }
