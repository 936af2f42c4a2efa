//go:build !(linux || darwin || freebsd || netbsd || openbsd)

package daemon

func lock(string) (unlock func(), err error) { return func() {}, nil }
