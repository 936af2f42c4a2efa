//go:build !unix

package api

import "io/fs"

func giveToOwner(string) {}

func tokenMode(string) fs.FileMode { return 0o600 }
