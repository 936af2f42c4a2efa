package composetest

import (
	"archive/tar"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// build are the Dockerfile's packages and the flags that the build cache depends on.
var build = []string{"-trimpath", "./cmd/pwslab", "./deploy/launcher"}

// importBuilder stands in for the golang image, so that the test pulls nothing.
// It has this machine's toolchain, the project's modules as a proxy folder, and the compiled packages.
func (l *lab) importBuilder(image string) {
	goTool := func(args ...string) []string {
		return strings.Split(strings.TrimSpace(l.must(l.command("go", args...))), "\n")
	}
	goTool("mod", "download")
	compiled := goTool(slices.Concat([]string{"list", "-deps", "-export", "-f", "{{.Export}}"}, build)...)
	env := goTool("env", "GOROOT", "GOMODCACHE", "GOCACHE")
	root, downloads, cache := env[0], filepath.Join(env[1], "cache", "download"), env[2]
	modules, err := os.ReadFile(filepath.Join(l.dir, "go.sum"))
	if err != nil {
		l.Fatal(err)
	}

	cmd := l.command("docker", "import", "--change", "LABEL "+l.project+"=builder", "--change",
		"ENV PATH=/go/bin GOPROXY=file:///proxy GOPATH=/gopath GOCACHE=/cache GOTOOLCHAIN=local", "-", image)
	r, w := io.Pipe()
	defer r.Close()
	cmd.Stdin = r
	go func() {
		a := archive{tar.NewWriter(w)}
		w.CloseWithError(errors.Join(
			a.WriteHeader(&tar.Header{Name: "tmp/", Typeflag: tar.TypeDir, Mode: 0o1777}),
			a.add("go", root, inToolchain),
			a.add("proxy", downloads, summedIn(string(modules))),
			a.add("cache", cache, leadsTo(cache, compiled)),
			a.Close()))
	}()
	l.must(cmd)
}

func inToolchain(name string) bool {
	top, _, _ := strings.Cut(name, "/")
	return slices.Contains([]string{"VERSION", "go.env", "bin", "lib", "pkg", "src"}, top) &&
		!strings.HasPrefix(name, "src/cmd/") && !strings.Contains(name, "/testdata/") && !strings.HasSuffix(name, "_test.go")
}

// summedIn chooses the files of the module versions in a go.sum. A proxy writes a capital as "!" and the small letter.
func summedIn(sums string) func(name string) bool {
	sums = strings.ToLower(sums)
	return func(name string) bool {
		version := strings.NewReplacer("!", "", "/@v/", " ").Replace(strings.TrimSuffix(name, path.Ext(name)))
		return strings.Contains(sums, version+" ") || path.Ext(name) != ".zip" && strings.Contains(sums, version+"/go.mod ")
	}
}

// leadsTo chooses some outputs of a build cache, and the entries that name them. A miss only costs time.
func leadsTo(cache string, outputs []string) func(name string) bool {
	wanted := map[string]bool{}
	for _, file := range outputs {
		wanted[filepath.Base(file)] = true
	}
	return func(name string) bool {
		if !strings.HasSuffix(name, "-a") {
			return wanted[path.Base(name)]
		}
		entry, _ := os.ReadFile(filepath.Join(cache, name))
		fields := strings.Fields(string(entry)) // version, action, output, size, time
		return len(fields) > 2 && wanted[fields[2]+"-d"]
	}
}

type archive struct{ *tar.Writer }

// add puts the chosen files of a folder under a name. It follows links, with which distributions piece a toolchain together.
func (a archive) add(as, folder string, choose func(name string) bool) error {
	return fs.WalkDir(os.DirFS(folder), ".", func(name string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() || !choose(name) {
			return err
		}
		file := filepath.Join(folder, name)
		info, err := os.Stat(file)
		if err != nil {
			return err
		} else if info.IsDir() {
			return a.add(path.Join(as, name), file, func(below string) bool { return choose(path.Join(name, below)) })
		}
		content, err := os.ReadFile(file)
		if err != nil {
			return err
		}
		if err := a.WriteHeader(&tar.Header{Name: path.Join(as, name), Mode: 0o755, Size: int64(len(content)), ModTime: info.ModTime()}); err != nil {
			return fmt.Errorf("%s: %w", file, err)
		}
		_, err = a.Write(content)
		return err
	})
}

// findCompose prefers the plugin to the older program.
func findCompose() []string {
	for _, compose := range [][]string{{"docker", "compose"}, {"docker-compose"}} {
		if exec.Command(compose[0], append(compose[1:], "version")...).Run() == nil {
			return compose
		}
	}
	return nil
}
