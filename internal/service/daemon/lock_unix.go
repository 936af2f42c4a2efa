//go:build linux || darwin || freebsd || netbsd || openbsd

package daemon

import (
	"errors"
	"fmt"
	"os"
	"syscall"
)

// lock keeps a second daemon out of a folder, where the file system can tell.
func lock(dir string) (unlock func(), err error) {
	f, err := os.Open(dir)
	if err != nil {
		return nil, err
	}
	unlock = func() { _ = f.Close() } // it was only read
	if errors.Is(syscall.Flock(int(f.Fd()), syscall.LOCK_EX|syscall.LOCK_NB), syscall.EWOULDBLOCK) {
		unlock()
		return nil, fmt.Errorf("another daemon writes to %s; give each its own --out", dir)
	}
	return unlock, nil
}
