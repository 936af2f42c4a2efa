package scenario

import (
	"cmp"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/cap/profile"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/geojson"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Load reads a scenario file. A mistake in it is an [*Error].
func Load(path string) (*model.Scenario, error) { return diskFile(path).Load() }

// LoadFS is [Load] for a file system, which also holds the files that the scenario names.
func LoadFS(fsys fs.FS, path string) (*model.Scenario, error) { return fsFile(fsys, path).Load() }

// LoadNetwork reads the network of a scenario file, or a file that holds only
// a network, with or without the key "network".
func LoadNetwork(path string) (*model.Network, error) { return diskFile(path).LoadNetwork() }

// Parse reads a scenario from memory. Name is for messages. Open reads a file
// that the scenario names, by a slash-separated path from the scenario's
// folder or an absolute one; it may be nil.
func Parse(name string, data []byte, open func(relative string) ([]byte, error)) (*model.Scenario, error) {
	return newLoader(name, open).parse(data)
}

// ParseWith is [Parse] with overrides, for a scenario that names no other file.
func ParseWith(name string, data []byte, overrides []Override) (*model.Scenario, error) {
	l := newLoader(name, nil)
	l.overrides = overrides
	s, err := l.parse(data)
	return s, blame(err, overrides)
}

func (l *loader) parse(data []byte) (s *model.Scenario, err error) {
	root, err := yamltree.Parse(l.file, data)
	if err != nil {
		return nil, err
	}
	defer yamltree.Catch(&err)
	return l.scenario(root), nil
}

// ParseNetwork is [LoadNetwork] for YAML or JSON in memory, which can name no other file.
func ParseNetwork(name string, data []byte) (*model.Network, error) {
	return newLoader(name, nil).parseNetwork(data)
}

func (l *loader) parseNetwork(data []byte) (n *model.Network, err error) {
	root, err := yamltree.Parse(l.file, data)
	if err != nil {
		return nil, err
	}
	defer yamltree.Catch(&err)
	l.networkFile(root, 0)
	return l.net, nil
}

// ParseWarning reads and checks one warning for a running network.
func ParseWarning(n *model.Network, name string, body []byte) (*model.Warning, error) {
	in, err := ReadWarning(body)
	if err != nil {
		return nil, err
	}
	w, err := model.NewRunningValidator(n, nil).Warning(name, in.Spec)
	return w, in.Locate(err)
}

// ParseAction reads and checks one action for a running network. Known are the warnings that it may name.
func ParseAction(n *model.Network, known []*model.Warning, body []byte) (*model.Action, error) {
	in, err := ReadAction(body)
	if err != nil {
		return nil, err
	}
	a, err := model.NewRunningValidator(n, known).Action(in.Spec)
	return a, in.Locate(err)
}

// loader resolves one file. Its methods report a mistake with Failf, and do not return then.
type loader struct {
	file    string
	open    func(string) ([]byte, error)
	folder  string                   // of the file being read, from the scenario's
	files   map[string][]byte        // those read so far
	geoJSON map[string]*geojson.File // those of them that have been parsed as such

	country   *profile.Country // in place of the one that the network names, if not nil
	shard     model.Shard
	overrides []Override // that have yet to be applied

	net        *model.Network
	validator  *model.Validator
	violations []model.Violation
	notices    []string

	// Counted against limits.
	runTime       lte.Duration
	fileBytes     int
	geocodePoints int

	// Worked out when first needed.
	fields      lazy[[]string]
	fullest     lazy[model.LogLevel]
	loggedRoles lazy[node.Role]
}

func newLoader(file string, open func(string) ([]byte, error)) *loader {
	return &loader{file: file, open: open, files: map[string][]byte{}, geoJSON: map[string]*geojson.File{}}
}

func (l *loader) notice(at *value, format string, args ...any) {
	l.notices = append(l.notices, at.Position.String()+": "+fmt.Sprintf(format, args...))
}

func stem(file string) string {
	base := filepath.Base(file)
	return strings.TrimSuffix(base, filepath.Ext(base))
}

func (l *loader) scenario(root *value) *model.Scenario {
	if isBareNetwork(root) {
		root.Failf("this file holds a network and no scenario; put its keys under network and add steps, or name it in a scenario's network key")
	}
	var overrides []string
	for _, o := range l.overrides {
		overrides = append(overrides, o.String())
	}
	r := readScenario(l.override(root))
	l.network(r.Network, 0)
	if len(l.net.MMEs) == 0 {
		r.Network.Failf("the network has no MME, so no warning could travel; add mmes: [{name: mme-a}]")
	}
	s := &model.Scenario{
		File: l.file, Name: cmp.Or(strings.TrimSpace(r.Name.Value), stem(l.file)), Description: strings.TrimSpace(r.Description.Value),
		Seed: r.Seed.Or(1), Network: l.net, Accept: acceptanceOf(r.Accept), Overrides: overrides,
	}
	s.Warnings = l.warnings(r)
	for _, v := range r.Violations.Value {
		l.violation(v.Value.main(v.Value.long.Rule), v.Value.long.UE.Node)
	}
	if slices.ContainsFunc(r.Steps, func(s field[rawStep]) bool { return s.Value.CAP != nil }) {
		l.validator.AllowCAPNames()
	}
	for _, step := range r.Steps {
		s.Steps = append(s.Steps, l.step(step))
	}
	s.Violations = l.violations
	s.Notices = l.notices
	return s
}

func (l *loader) warnings(r *rawScenario) (warnings []*model.Warning) {
	defined := map[string]bool{}
	for _, entry := range r.Warnings {
		name := label(entry.Name)
		if defined[name] {
			entry.Name.Failf("there are two warnings named %s; rename one", quote(name))
		}
		defined[name] = true
		warnings = append(warnings, l.warning(name, entry))
	}
	return warnings
}

func readScenario(root *value) *rawScenario {
	if root.Kind != yamltree.Mapping {
		root.Failf("a scenario is keys with values, such as network, warnings and steps")
	}
	r := new(read[rawScenario](root))
	if !r.Network.Given() {
		root.Failf("the key network is missing; add a network, or the path of a file that holds one")
	}
	return r
}

// isBareNetwork reports whether a file has a network's keys at its top, and none of a scenario's.
func isBareNetwork(root *value) bool {
	has := func(key string) bool { return root.Get(key) != nil }
	return slices.ContainsFunc(yamltree.Keys[rawNetwork](), has) && !slices.ContainsFunc([]string{"network", "warnings", "steps"}, has)
}

// holdsOnlyNetwork reports whether a file has nothing to play. A misspelt key
// might be the steps, so it makes the answer no.
func holdsOnlyNetwork(root *value) bool {
	allowed := []string{"network", "name", "description"}
	if isBareNetwork(root) {
		allowed = yamltree.Keys[rawNetwork]()
	} else if root.Get("network") == nil {
		return false
	}
	return !slices.ContainsFunc(root.Pairs, func(p yamltree.Pair) bool {
		_, ok := spelling.Pick(p.Key.Text, allowed)
		return !ok
	})
}

// networkFile builds the network of any file. Depth counts the files that led to it.
func (l *loader) networkFile(root *value, depth int) {
	root = l.override(root)
	if isBareNetwork(root) {
		l.buildNetwork(new(read[rawNetwork](root)))
	} else {
		l.network(readScenario(root).Network, depth)
	}
}

func (l *loader) network(f field[brief[rawNetwork]], depth int) {
	if f.Value.short == nil {
		l.buildNetwork(&f.Value.long)
		return
	}
	const maxDepth = 8
	if depth == maxDepth {
		f.Failf("network files name each other more than %d deep, or in a circle; let one of them hold the network", maxDepth)
	}
	relative, data := l.read(f.Node, "network file")
	root, err := yamltree.Parse(l.display(relative), data)
	if err != nil {
		yamltree.Raise(err)
	}
	outer := l.folder
	l.folder = path.Dir(relative)
	l.networkFile(root, depth+1)
	l.folder = outer
}
