package model

import (
	"regexp"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/scheduler"
)

// Validator checks specs against one network, and turns them into checked
// values. It remembers the actions that it has seen, since later ones depend on
// them: a kill goes through the node that its warning last went through.
// It is not safe for concurrent use.
type Validator struct {
	net     *Network
	running bool // the network is in use, and must not change

	warnings []string             // in the order defined
	current  map[string]*Warning  // as last updated
	through  map[string]node.Name // where each was last submitted
	takesCAP bool
	lastCAP  node.Name // the CBC that was last given a CAP message

	notices   []Remark
	areaCells int // counted against maxAreaCells

	radios       lazy[[]scheduler.Radio]
	foreignPLMNs lazy[map[lte.TAC][]lte.PLMN]
}

// NewValidator returns a validator for a network that has not been started.
// Its actions may change the network: a UE of a crowd that an action names
// becomes an individual, and a cell that a fully logged UE moves to is watched.
func NewValidator(n *Network) *Validator {
	return &Validator{net: n, current: map[string]*Warning{}, through: map[string]node.Name{}}
}

// NewRunningValidator returns a validator that never changes the network.
// Known are the warnings that actions may name; of two with one name, the later counts.
func NewRunningValidator(n *Network, known []*Warning) *Validator {
	v := NewValidator(n)
	v.running = true
	v.AllowCAPNames()
	for _, w := range known {
		v.Define(w)
	}
	return v
}

// Define lets later actions refer to a warning by its name.
func (v *Validator) Define(w *Warning) {
	if v.current[w.Name] == nil {
		v.warnings = append(v.warnings, w.Name)
	}
	v.current[w.Name] = w
}

// AllowCAPNames accepts names such as "flood-17/1" without a definition. A CBC
// gives such names to the warnings that it makes from CAP messages.
func (v *Validator) AllowCAPNames() { v.takesCAP = true }

// TakeNotices returns what was legal but doubtful in the specs since the last call.
func (v *Validator) TakeNotices() []Remark {
	notices := v.notices
	v.notices = nil
	return notices
}

func (v *Validator) noticef(at Key, format string, args ...any) {
	v.notices = append(v.notices, Remark{at, format, args})
}

// findWarning returns the current version of the warning that a text names, or
// nil. Letter case matters only where it tells two warnings apart.
func (v *Validator) findWarning(at Key, text string) (*Warning, error) {
	text = strings.TrimSpace(text)
	if w := v.current[text]; w != nil {
		return w, nil
	}
	var found *Warning
	for _, name := range v.warnings {
		if !strings.EqualFold(name, text) {
			continue
		}
		if found != nil {
			return nil, ambiguous(at, text, found.Name, name)
		}
		found = v.current[name]
	}
	return found, nil
}

// definedWarning is like findWarning, but refuses an unknown name.
func (v *Validator) definedWarning(at Key, text string) (*Warning, error) {
	w, err := v.findWarning(at, text)
	switch {
	case w != nil || err != nil:
		return w, err
	case len(v.warnings) == 0:
		return nil, mistakef(at, "unknown warning %s; define it under warnings", quote(text))
	}
	return nil, mistakef(at, "unknown warning %s; %s", quote(text), spelling.Hint(text, slices.Values(v.warnings)))
}

var capName = regexp.MustCompile(`^.+/\d+$`)

// ResolveWarning returns the warning that a text names. Of a warning that a CAP
// message makes, only the name is known.
func (v *Validator) ResolveWarning(at Key, text string) (*Warning, error) {
	w, err := v.findWarning(at, text)
	if w != nil || err != nil {
		return w, err
	}
	if name := strings.TrimSpace(text); v.takesCAP && capName.MatchString(name) {
		return &Warning{Warning: cbc.Warning{Name: name}}, nil
	}
	return v.definedWarning(at, text)
}
