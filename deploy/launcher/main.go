//go:build linux

// Launcher starts pwslab in a container of the compose lab, as the host's user and without capabilities.
//
// A compose file cannot ask who that user is, and Docker makes a missing folder
// as root. Without this the user could neither keep the token private nor remove the logs.
package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"syscall"

	"golang.org/x/sys/unix"
)

// The Dockerfile and docker-compose.yml put these in place.
const (
	program = "/usr/libexec/pwslab"
	data    = "/lab/lab-data"
	clone   = "/lab/deploy"
)

func main() {
	runtime.LockOSThread() // capabilities belong to a thread
	err := becomeUser()
	if err == nil {
		err = dropCapabilities()
	}
	if err == nil {
		err = syscall.Exec(program, os.Args, os.Environ())
	}
	fmt.Fprintln(os.Stderr, "cannot start pwslab:", err)
	os.Exit(1)
}

// becomeUser takes the owner of the data folder. If that is root, the folder goes to the clone's owner first.
func becomeUser() error {
	if os.Geteuid() != 0 { // someone has chosen a user
		return nil
	}
	var folder, user unix.Stat_t
	if err := unix.Stat(data, &folder); errors.Is(err, fs.ErrNotExist) { // not in the lab
		return nil
	} else if err != nil {
		return fmt.Errorf("%s: %w", data, err)
	}
	if folder.Uid != 0 {
		user = folder
	} else if err := unix.Stat(clone, &user); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s: %w", clone, err)
	} else if user.Uid == 0 {
		return nil // the user is root, or appears so, as under rootless Docker
	}
	uid, gid := int(user.Uid), int(user.Gid)
	if folder.Uid == 0 {
		if err := os.Chown(data, uid, gid); err != nil {
			return fmt.Errorf("%w; remove lab-data on the host, and make it again with mkdir", err)
		}
	}
	if err := errors.Join(syscall.Setgroups(nil), syscall.Setgid(gid), syscall.Setuid(uid)); err != nil {
		return fmt.Errorf("user %d owns lab-data, and becoming that user takes the capabilities SETGID and SETUID; or start the container as %[1]d:%d", uid, gid)
	}
	return nil
}

// dropCapabilities holds across exec for root too, given no-new-privileges.
func dropCapabilities() error {
	var none [2]unix.CapUserData
	return os.NewSyscallError("capset", unix.Capset(&unix.CapUserHeader{Version: unix.LINUX_CAPABILITY_VERSION_3}, &none[0]))
}
