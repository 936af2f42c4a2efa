// Package testenv finds what a test needs outside the repository, and skips
// the test with a message where that is missing.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Missing skips the test, or fails it where PWSLAB_TEST_STRICT is set: CI
// installs everything, so a skip there would hide a check.
func Missing(tb testing.TB, format string, args ...any) {
	tb.Helper()
	if os.Getenv("PWSLAB_TEST_STRICT") != "" {
		tb.Fatalf(format, args...)
	}
	tb.Skipf(format, args...)
}

// Tool returns the path of the first of the named programs that is installed.
func Tool(tb testing.TB, names ...string) string {
	tb.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	Missing(tb, "%s is not installed", names[0])
	return ""
}

// Long skips a slow test unless PWSLAB_TEST_LONG is set.
func Long(tb testing.TB) {
	tb.Helper()
	if !IsLong() {
		tb.Skip("slow: set PWSLAB_TEST_LONG=1 to run it")
	}
}

// IsLong reports whether slow tests are wanted.
func IsLong() bool { return os.Getenv("PWSLAB_TEST_LONG") != "" }

// Root returns the top folder of the repository.
func Root(tb testing.TB) string {
	tb.Helper()
	dir, err := os.Getwd()
	if err != nil {
		tb.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			tb.Fatal("no go.mod above the working directory")
		}
		dir = parent
	}
}

// Shared returns a path in the folder "shared" beside the repository, which
// holds third-party material. A clone without that folder always just skips.
func Shared(tb testing.TB, elem ...string) string {
	tb.Helper()
	dir := filepath.Join(Root(tb), "..", "shared")
	if _, err := os.Stat(dir); err != nil {
		tb.Skip("../shared is not beside this clone")
	}
	path := filepath.Join(append([]string{dir}, elem...)...)
	if _, err := os.Stat(path); err != nil {
		Missing(tb, "%v", err)
	}
	return path
}
