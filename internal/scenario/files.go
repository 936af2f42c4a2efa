package scenario

import (
	"errors"
	"io/fs"
	"path"
	"path/filepath"
	"strings"

	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/scenarios"
)

func isAbsolute(name string) bool {
	return path.IsAbs(name) || filepath.IsAbs(name) || strings.HasPrefix(name, builtInPrefix)
}

// display returns a path from the scenario's folder as the user would type it.
func (l *loader) display(relative string) string {
	if isAbsolute(relative) {
		return relative
	}
	return filepath.Join(filepath.Dir(l.file), relative)
}

// read returns the file that a value names, and its path from the scenario's folder.
func (l *loader) read(v *value, what string) (relative string, data []byte) {
	relative = strings.ReplaceAll(v.Word("the path of a "+what), `\`, "/")
	if l.open == nil {
		refuseFile(v, what)
	}
	if !isAbsolute(relative) {
		relative = path.Join(l.folder, relative)
	}
	data, ok := l.files[relative]
	if ok {
		return relative, data
	}
	data, err := l.fetch(relative)
	if err != nil {
		v.Failf("cannot read the %s %s: %v; a path counts from the folder of the file that names it", what, l.display(relative), reason(err))
	}
	l.fileBytes += len(data)
	if l.fileBytes > maxSideFile {
		v.Failf("the files that this scenario names hold more than %s in all; use fewer or smaller ones", textfile.Size(maxSideFile))
	}
	l.files[relative] = data
	return relative, data
}

// exists reports whether a file of that name can be read from the folder of the file being read.
func (l *loader) exists(name string) bool {
	if l.open == nil {
		return false
	}
	_, err := l.fetch(path.Join(l.folder, name))
	return err == nil
}

// refuseFile reports a path in a text that did not come from a file.
func refuseFile(v *value, what string) {
	v.Failf("a %s cannot be read from here; send its contents instead", what)
}

func (l *loader) fetch(relative string) ([]byte, error) {
	if name, ok := strings.CutPrefix(relative, builtInPrefix); ok {
		return fs.ReadFile(scenarios.FS(), name)
	}
	return l.open(relative)
}

// reason strips the operation and the path from an error of the file system.
func reason(err error) error {
	if p, ok := errors.AsType[*fs.PathError](err); ok {
		return p.Err
	}
	return err
}
