package scenario

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/textfile"
	"github.com/pwslab/pwslab/scenarios"
)

// Source is a scenario file, on disk or built in.
type Source struct {
	Path    string // for display
	Stem    string // the file's name without folder and extension
	BuiltIn bool

	open func(relative string, limit int64) ([]byte, error) // from its folder
}

func diskFile(name string) Source {
	return Source{Path: name, Stem: stem(name), open: func(relative string, limit int64) ([]byte, error) {
		if relative = filepath.FromSlash(relative); !isAbsolute(relative) {
			relative = filepath.Join(filepath.Dir(name), relative)
		}
		return textfile.ReadFile(relative, limit)
	}}
}

func fsFile(fsys fs.FS, name string) Source {
	return Source{Path: name, Stem: stem(name), open: func(relative string, limit int64) ([]byte, error) {
		f, err := fsys.Open(path.Join(path.Dir(name), relative))
		if err != nil {
			return nil, err
		}
		defer f.Close()
		return textfile.ReadAll(f, limit)
	}}
}

// Read returns the file as it is stored.
func (s Source) Read() ([]byte, error) {
	data, err := s.open(filepath.Base(s.Path), yamltree.MaxFileSize)
	if errors.Is(err, textfile.ErrTooLarge) {
		return nil, yamltree.TooLarge(s.Path)
	} else if err != nil {
		return nil, &Error{Position: Position{File: s.Path}, Message: reason(err).Error()}
	}
	return data, nil
}

func (s Source) beside(relative string) ([]byte, error) { return s.open(relative, maxSideFile) }

func (s Source) tree() (*value, error) {
	data, err := s.Read()
	if err != nil {
		return nil, err
	}
	return yamltree.Parse(s.Path, data)
}

// Load reads the scenario.
func (s Source) Load() (*Scenario, error) {
	data, err := s.Read()
	if err != nil {
		return nil, err
	}
	return Parse(s.Path, data, s.beside)
}

// LoadNetwork reads only the network; see [LoadNetwork].
func (s Source) LoadNetwork() (*Network, error) {
	data, err := s.Read()
	if err != nil {
		return nil, err
	}
	return parseNetwork(s.Path, data, s.beside)
}

// OnlyNetwork reports whether the file holds a network and nothing to play.
func (s Source) OnlyNetwork() bool {
	root, err := s.tree()
	return err == nil && holdsOnlyNetwork(root)
}

// Title returns the scenario's name and description without building its network.
func (s Source) Title() (name, description string, err error) {
	root, err := s.tree()
	if err != nil {
		return "", "", err
	}
	defer yamltree.Catch(&err)
	r := readScenario(root)
	return strings.TrimSpace(r.Name.Or(s.Stem)), strings.TrimSpace(r.Description.Value), nil
}

func isYAML(name string) bool {
	ext := strings.ToLower(path.Ext(name))
	return ext == ".yaml" || ext == ".yml"
}

// walk lists the YAML files under a folder, sorted, but for hidden ones.
func walk(fsys fs.FS) ([]string, error) {
	var names []string
	err := fs.WalkDir(fsys, ".", func(name string, d fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case name != "." && strings.HasPrefix(d.Name(), "."):
			if d.IsDir() {
				return fs.SkipDir
			}
		case !d.IsDir() && isYAML(name):
			names = append(names, name)
		}
		return nil
	})
	slices.Sort(names)
	return names, err
}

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

// Find resolves files, folders and the names of built-in scenarios or of their
// folders. What is on disk comes first. In folders, hidden files and those that
// hold only a network are passed over.
func Find(args []string) ([]Source, error) { return find(scenarios.FS(), args) }

func find(builtIn fs.FS, args []string) ([]Source, error) {
	var all []Source
	for _, arg := range args {
		var found []Source
		switch info, err := os.Stat(arg); {
		case err == nil && info.IsDir():
			if found, err = inFolder(arg); err != nil {
				return nil, err
			}
		case err == nil:
			found = []Source{diskFile(arg)}
		case errors.Is(err, fs.ErrNotExist):
			if found, err = findBuiltIn(builtIn, arg); err != nil {
				return nil, err
			}
		default:
			return nil, fmt.Errorf("%s: %w", arg, reason(err))
		}
		all = append(all, found...)
	}
	return all, nil
}

func inFolder(folder string) ([]Source, error) {
	names, err := walk(os.DirFS(folder))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", folder, err)
	}
	var found []Source
	for _, name := range names {
		if s := diskFile(filepath.Join(folder, name)); !s.OnlyNetwork() {
			found = append(found, s)
		}
	}
	if len(found) == 0 {
		return nil, fmt.Errorf("%s: the folder holds no scenario; those are .yaml or .yml files with steps", folder)
	}
	return found, nil
}

// FindBuiltIn is [Find] for one name, and does not look on disk.
func FindBuiltIn(name string) ([]Source, error) { return findBuiltIn(scenarios.FS(), name) }

func findBuiltIn(fsys fs.FS, arg string) ([]Source, error) {
	name := strings.ToLower(path.Clean(filepath.ToSlash(arg)))
	if name = strings.TrimPrefix(name, "scenarios/"); isYAML(name) {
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
	if near, ok := yamltree.Nearest(name, slices.Values(choices)); ok && near != "." {
		hint = "did you mean " + quote(near) + "?"
	}
	return nil, fmt.Errorf("%s: no such file, folder or built-in scenario; %s", arg, hint)
}
