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
	"sync"

	"github.com/pwslab/pwslab/internal/cap/profile"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/scenarios"
)

// Source is a scenario file, on disk or built in.
type Source struct {
	Path    string // for display
	Stem    string // the file's name without folder and extension
	BuiltIn bool
	// Country, if set, takes the place of the profile that the network names.
	Country *profile.Country
	// Shard, if set, is the part of the network to build. It is for [Source.LoadWithoutSteps].
	Shard model.Shard
	// Overrides are applied by Load and Validate, in order.
	Overrides []Override

	open func(relative string, limit int64) ([]byte, error) // from its folder
}

// File returns the source of a file on disk.
func File(name string) Source { return diskFile(name) }

func diskFile(name string) Source {
	return Source{Path: name, Stem: stem(name), open: func(relative string, limit int64) ([]byte, error) {
		relative = filepath.FromSlash(relative)
		if !isAbsolute(relative) {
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
		return nil, &textfile.Error{Position: textfile.Position{File: s.Path}, Message: reason(err).Error()}
	}
	return data, nil
}

func (s Source) beside(relative string) ([]byte, error) { return s.open(relative, maxSideFile) }

func (s Source) loader() *loader {
	l := newLoader(s.Path, s.beside)
	l.country = s.Country
	l.shard = s.Shard
	l.overrides = s.Overrides
	return l
}

func (s Source) tree() (*value, error) {
	data, err := s.Read()
	if err != nil {
		return nil, err
	}
	return yamltree.Parse(s.Path, data)
}

// Load reads the scenario.
func (s Source) Load() (*model.Scenario, error) {
	data, err := s.Read()
	if err != nil {
		return nil, err
	}
	loaded, err := s.loader().parse(data)
	return loaded, blame(err, s.Overrides)
}

// Cached returns a source that reads each file once, so that many loads see the same. It is safe for concurrent use.
func (s Source) Cached() Source {
	var files sync.Map
	open := s.open
	s.open = func(relative string, limit int64) ([]byte, error) {
		read, _ := files.LoadOrStore(relative, sync.OnceValues(func() ([]byte, error) { return open(relative, limit) }))
		return read.(func() ([]byte, error))()
	}
	return s
}

// LoadNetwork reads only the network; see [LoadNetwork].
func (s Source) LoadNetwork() (*model.Network, error) {
	data, err := s.Read()
	if err != nil {
		return nil, err
	}
	return s.loader().parseNetwork(data)
}

// LoadWithoutSteps reads the network and the warnings, for a daemon. It does
// not look at the steps, which may name files that only the tester's machine has.
func (s Source) LoadWithoutSteps() (n *model.Network, warnings []*model.Warning, err error) {
	root, err := s.tree()
	if err != nil {
		return nil, nil, err
	}
	defer yamltree.Catch(&err)
	root.Pairs = slices.DeleteFunc(root.Pairs, func(p yamltree.Pair) bool {
		_, ofRun := spelling.Pick(p.Key.Text, []string{"steps", "violations"})
		return ofRun
	})
	l := s.loader()
	l.networkFile(root, 0)
	if !isBareNetwork(root) && s.Shard.IsWhole() { // a shard sends no warning, and lacks cells that they name
		warnings = l.warnings(readScenario(root))
	}
	return l.net, warnings, nil
}

// Validate reads a scenario, a network or a profile, whichever the file holds, and returns its notices.
func (s Source) Validate() (notices []string, err error) {
	root, err := s.tree()
	if err != nil {
		return nil, err
	}
	defer func() { err = blame(err, s.Overrides) }()
	defer yamltree.Catch(&err)
	if isProfile(root) {
		if len(s.Overrides) > 0 {
			root.Failf("this is a profile, and only a scenario or a network can be overridden")
		}
		readCountry(s.Path, root)
		return nil, nil
	}
	l := s.loader()
	if isBareNetwork(root) || holdsOnlyNetwork(root) {
		l.networkFile(root, 0)
	} else {
		l.scenario(root)
	}
	return l.notices, nil
}

// OnlyNetwork reports whether the file holds a network or a profile, and nothing to play.
func (s Source) OnlyNetwork() bool {
	root, err := s.tree()
	return err == nil && (holdsOnlyNetwork(root) || isProfile(root))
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
			found, err = inFolder(arg)
			if errors.Is(err, errNoScenario) {
				// An unrelated folder may bear the name of a built-in one.
				found, _ = findBuiltIn(builtIn, arg)
				if len(found) > 0 {
					err = nil
				}
			}
			if err != nil {
				return nil, err
			}
		case err == nil:
			found = []Source{diskFile(arg)}
		case errors.Is(err, fs.ErrNotExist):
			found, err = findBuiltIn(builtIn, arg)
			if err != nil {
				return nil, err
			}
		default:
			return nil, fmt.Errorf("%s: %w", arg, reason(err))
		}
		all = append(all, found...)
	}
	return all, nil
}

var errNoScenario = errors.New("the folder holds no scenario; those are .yaml or .yml files with steps")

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
		return nil, fmt.Errorf("%s: %w", folder, errNoScenario)
	}
	return found, nil
}
