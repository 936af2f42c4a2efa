//go:build !unix

package control

import (
	"io/fs"
	"os"
)

func giveToOwner(*os.File, string) {}

func tokenMode(string) fs.FileMode { return 0o600 }
