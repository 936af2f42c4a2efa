package derive

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/spec"
	"github.com/pwslab/pwslab/internal/spec/logic"
	"github.com/pwslab/pwslab/internal/spec/reason"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Requirement is something that a UE must do.
type Requirement struct {
	ID   string
	Goal reason.Goal
	// LeftOut are the words of its state and condition that were not understood.
	// The standard must ask for the action without them, or there is no test.
	LeftOut []string

	unread []string // the names and numbers of its expectation that no term has
}

// Wording is a requirement as a user writes it.
type Wording struct {
	ID    string `key:"id" jsonschema:"required"`
	State string `key:"state"`
	When  string `key:"when" jsonschema:"required"`
	Then  string `key:"then" jsonschema:"required"`
}

// Limits of a file of requirements.
const (
	MaxRequirements = 2000
	MaxWordingSize  = 4000
)

// canStartFileName reports whether an id is safe at the start of a file's name.
func canStartFileName(id string) bool {
	isForeign := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("._-", r)
	}
	return id != "" && utf8.RuneCountInString(id) <= 60 && id[0] != '.' && id[0] != '-' && !strings.ContainsFunc(id, isForeign)
}

// ReadRequirements reads a YAML list of requirements.
func ReadRequirements(path string) ([]Wording, error) {
	data, err := textfile.ReadFile(path, yamltree.MaxFileSize)
	if err != nil {
		return nil, err
	}
	return ParseRequirements(path, data)
}

// ParseRequirements is ReadRequirements for the content of a file.
func ParseRequirements(name string, data []byte) (list []Wording, err error) {
	root, err := yamltree.Parse(name, data)
	if err != nil {
		return nil, err
	}
	defer yamltree.Catch(&err)
	items := root.List()
	if len(items) == 0 || len(items) > MaxRequirements {
		root.Failf("%d requirements; give a list of 1 to %d, each with id, when and then", len(items), MaxRequirements)
	}
	ids := map[string]bool{}
	for _, item := range items {
		var w Wording
		yamltree.Decode(item, &w)
		w.ID = strings.TrimSpace(w.ID)
		switch id := strings.ToLower(w.ID); {
		case !canStartFileName(id):
			item.Get("id").Failf("the id %s cannot start a file's name; use up to 60 letters, digits, points, hyphens and underscores", textfile.Quote(w.ID))
		case ids[id]:
			item.Get("id").Failf("the id %s is given twice", textfile.Quote(w.ID))
		default:
			ids[id] = true
		}
		for _, key := range []string{"state", "when", "then"} {
			checkWording(item.Get(key))
		}
		list = append(list, w)
	}
	return list, nil
}

// checkWording refuses a text that YAML has cut at " #", since causes are written so.
func checkWording(n *yamltree.Node) {
	switch {
	case n == nil:
	case len(n.Text) > MaxWordingSize:
		n.Failf("%s has more than %d bytes; divide the requirement", n.Subject(), MaxWordingSize)
	case n.CutAt != "":
		n.Failf("YAML takes %s for a comment; put the text in quotes", textfile.Quote(n.CutAt))
	}
}

// Understand puts a wording into the terms of a standard.
func Understand(standard *spec.Standard, w Wording) Requirement {
	r := Requirement{ID: w.ID}
	isKnown := func(t logic.Term) bool {
		r.noteUnknown(t)
		return t.Kind != logic.Other
	}
	r.Goal.State = standard.Extractor.Condition(w.State).Keep(isKnown)
	rules := standard.Extractor.Requirement(w.When, w.Then)
	r.unread = unreadNames(standard, w.Then, rules)
	for _, rule := range rules {
		if known := rule.When.Keep(isKnown); known.HasTrigger() {
			rule.When = known
		}
		r.Goal.Rules = append(r.Goal.Rules, rule)
	}
	return r
}

func (r *Requirement) noteUnknown(t logic.Term) {
	if t.Kind == logic.Other && !slices.Contains(r.LeftOut, t.Name) {
		r.LeftOut = append(r.LeftOut, t.Name)
	}
}

// Find returns a requirement for each sentence in which the UE shall do
// something, in the numbered clauses or else in all.
func Find(standard *spec.Standard, clauses []string) []Requirement {
	var list []Requirement
	for _, rule := range standard.Rules {
		isWanted := len(clauses) == 0 || slices.ContainsFunc(clauses, func(number string) bool { return logic.IsWithin(rule.Clause, number) })
		rule.Then = slices.DeleteFunc(slices.Clone(rule.Then), func(a logic.Action) bool { return a.Force != logic.Shall })
		if !rule.OfUE || len(rule.Then) == 0 || rule.Clause == logic.Background || !isWanted {
			continue
		}
		id := fmt.Sprintf("%s-s%d", rule.Clause, rule.Sentence)
		if len(list) == 0 || list[len(list)-1].ID != id {
			list = append(list, Requirement{ID: id, Goal: reason.Goal{IsQuoted: true}})
		}
		r := &list[len(list)-1]
		r.Goal.Rules = append(r.Goal.Rules, rule)
		for _, l := range rule.When.Literals() {
			r.noteUnknown(l.Term)
		}
	}
	return list
}
