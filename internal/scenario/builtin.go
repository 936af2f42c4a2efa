package scenario

import (
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/scenarios"
)

// builtInFiles lists the built-in YAML files, networks included.
func builtInFiles(fsys fs.FS) []Source {
	names, _ := walk(fsys) // embedded files can always be read
	sources := make([]Source, len(names))
	for i, name := range names {
		sources[i] = fsFile(fsys, name)
		sources[i].BuiltIn = true
	}
	return sources
}

// BuiltIn lists the built-in scenarios, sorted by path.
func BuiltIn() []Source { return slices.DeleteFunc(builtInFiles(scenarios.FS()), Source.OnlyNetwork) }

// Name returns the path without its extension, by which a built-in scenario is known.
func (s Source) Name() string { return strings.TrimSuffix(s.Path, path.Ext(s.Path)) }

func findBuiltIn(fsys fs.FS, arg string) ([]Source, error) {
	name := strings.ToLower(path.Clean(filepath.ToSlash(arg)))
	name = strings.TrimPrefix(name, "scenarios/")
	if isYAML(name) {
		name = strings.TrimSuffix(name, path.Ext(name))
	}
	var byStem, inside []Source
	var choices []string
	for _, s := range builtInFiles(fsys) {
		switch full := strings.ToLower(s.Name()); {
		case full == name:
			return []Source{s}, nil
		case strings.EqualFold(s.Stem, name):
			byStem = append(byStem, s)
		case (name == "scenarios" || strings.HasPrefix(full, name+"/")) && !s.OnlyNetwork():
			inside = append(inside, s)
		}
		choices = append(choices, s.Stem, s.Name(), path.Dir(s.Path))
	}
	switch {
	case len(byStem) > 1:
		return nil, fmt.Errorf("%s: this could be %s or %s; give the folder too", arg, byStem[0].Name(), byStem[1].Name())
	case len(byStem) == 1:
		return byStem, nil
	case len(inside) > 0:
		return inside, nil
	}
	hint := `"pwslab list" shows the built-in ones`
	if near, ok := spelling.Nearest(name, slices.Values(choices)); ok && near != "." {
		hint = "did you mean " + quote(near) + "?"
	}
	return nil, fmt.Errorf("%s: no such file, folder or built-in scenario; %s", arg, hint)
}
