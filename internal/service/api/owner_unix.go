//go:build unix

package api

import (
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

func ownerOf(folder string) (uid, gid int) {
	if info, err := os.Stat(folder); err == nil {
		if s, ok := info.Sys().(*syscall.Stat_t); ok {
			return int(s.Uid), int(s.Gid)
		}
	}
	return os.Geteuid(), os.Getegid()
}

// giveToOwner hands what root writes in a container to the user whose folder is mounted there.
func giveToOwner(path string) {
	uid, gid := ownerOf(filepath.Dir(path))
	_ = os.Lchown(path, uid, gid) // only root can, and only root needs to
}

// tokenMode makes a token readable only by the owner of its folder. If that owner
// is root, as when Docker made the folder, or if the file cannot be given to the
// owner, we cannot tell who needs the token. Then the file is readable by all,
// and the mode of the folder must protect it.
func tokenMode(folder string) fs.FileMode {
	if owner, _ := ownerOf(folder); owner != 0 && (os.Geteuid() == 0 || os.Geteuid() == owner) {
		return 0o600
	}
	return 0o644
}
