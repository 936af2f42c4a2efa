package release

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

var releaseSource = flag.String("release", "", "record testdata/promised and testdata/stored from the source in this `folder`")

func recording() bool { return *releaseSource != "" }

// built is the program under test, which is built once for all tests.
var built struct {
	sync.Once
	dir string
	err error
}

func TestMain(m *testing.M) {
	m.Run()
	_ = os.RemoveAll(built.dir) // it is a temporary folder, or empty
}

// source returns the top folder of the source under test.
func source(t *testing.T) string {
	t.Helper()
	if recording() {
		return *releaseSource
	}
	// Go repeats a cached result unless something that the test itself opened has changed. So open every folder.
	root := testenv.Root(t)
	must(t, filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && path != root && strings.HasPrefix(entry.Name(), ".") {
			return fs.SkipDir
		}
		return err
	}))
	return root
}

// command prepares pwslab to run in a folder, without the caller's PWSLAB_ variables.
func command(t *testing.T, dir string, args ...string) *exec.Cmd {
	t.Helper()
	built.Do(func() {
		built.dir, built.err = os.MkdirTemp("", "pwslab-release")
		if built.err == nil {
			build := exec.Command("go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", built.dir, "./cmd/pwslab")
			build.Dir = source(t)
			_, built.err = output(build)
		}
	})
	must(t, built.err)
	cmd := exec.CommandContext(t.Context(), filepath.Join(built.dir, "pwslab"), args...)
	cmd.Dir = dir
	cmd.Env = slices.DeleteFunc(cmd.Environ(), func(v string) bool { return strings.HasPrefix(v, "PWSLAB_") })
	return cmd
}

// pwslab runs a command that must succeed, and returns its standard output.
func pwslab(t *testing.T, dir string, args ...string) []byte {
	t.Helper()
	out, err := output(command(t, dir, args...))
	must(t, err)
	return out
}

func output(cmd *exec.Cmd) ([]byte, error) {
	out, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return out, fmt.Errorf("%.200s: %w\n%s%s", cmd, err, out[max(0, len(out)-2000):], bytes.TrimSpace(exit.Stderr))
	}
	return out, err
}

func stored(elem ...string) string {
	return filepath.Join(append([]string{"testdata", "stored"}, elem...)...)
}

func readFile(t *testing.T, elem ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(elem...))
	must(t, err)
	return data
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
