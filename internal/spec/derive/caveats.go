package derive

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/spec"
	"github.com/pwslab/pwslab/internal/spec/document"
	"github.com/pwslab/pwslab/internal/spec/logic"
	"github.com/pwslab/pwslab/internal/spec/prose"
	"github.com/pwslab/pwslab/internal/spec/reason"
	"github.com/pwslab/pwslab/internal/spec/vocabulary"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Notices returns a printable line for each thing that a pass of the procedures does not show.
func (r Result) Notices() []string {
	var lines []string
	for _, words := range r.LeftOut {
		lines = append(lines, "only in part understood: "+textfile.Quote(words))
	}
	for _, caveat := range r.Caveats {
		lines = append(lines, textfile.Printable(caveat))
	}
	return lines
}

// caveats compares what a requirement asks with what its tests check between them.
func caveats(requirement Requirement, tests []reason.Test) []string {
	if len(tests) == 0 {
		return nil
	}
	var list []string
	add := func(format string, args ...any) {
		if line := fmt.Sprintf(format, args...); !slices.Contains(list, line) {
			list = append(list, line)
		}
	}
	checked := map[logic.Literal]bool{}
	for _, test := range tests {
		if test.Clause() == reason.NoClause {
			add("no clause was found that asks for %q; clause %s is cited as a whole", test.Action.Literal, reason.NoClause)
		}
		for _, check := range test.Checks {
			asked := check.Asked
			checked[asked.Literal] = true
			if asked.Range != (logic.Range{}) && asked.Range != check.Given {
				add("not checked: the value %s for %s; the procedure uses %s", asked.Range, asked.Name, check.Given)
			}
			if run := check.Exception; run != nil {
				add("%q holds only in some cases: it was not found to hold if the UE is %s, and then: %s",
					asked.Literal, run.Situation, run.Steps[len(run.Steps)-1].Stimulus)
			}
		}
	}
	for _, rule := range requirement.Goal.Rules {
		for _, action := range rule.Then {
			if !checked[action.Literal] {
				add("not checked: %s", textfile.Quote(action.String()))
			}
		}
	}
	for _, name := range requirement.unread {
		add("not checked: %s", textfile.Quote(name))
	}
	return list
}

// unreadNames returns the names and numbers of an expectation that did not get into its rules.
func unreadNames(standard *spec.Standard, then string, rules []logic.Rule) []string {
	var literals []logic.Literal
	hasRange := false
	for _, rule := range rules {
		literals = append(literals, rule.When.Literals()...)
		for _, action := range rule.Then {
			literals = append(literals, action.Literal)
			hasRange = hasRange || action.Range != logic.Range{}
		}
	}
	var unread []string
	for _, token := range standard.Vocabulary.Tokens(prose.Words(document.Tidy(then))) {
		if token.Class == vocabulary.Number && hasRange {
			continue
		}
		for _, name := range token.Names {
			hasName := func(l logic.Literal) bool {
				return l.Name == name || l.Value == name || l.Kind == logic.Other && strings.Contains(l.Name, name)
			}
			if !slices.ContainsFunc(literals, hasName) {
				unread = append(unread, name)
			}
		}
	}
	return unread
}
