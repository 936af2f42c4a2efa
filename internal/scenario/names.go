package scenario

import (
	"strings"
	"unicode/utf8"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/node"
)

const (
	// mainCBC is the name of the CBC that is always present.
	mainCBC node.Name = "cbc"

	linked   = node.RoleCBC | node.RoleMME | node.RoleENB
	anyNamed = linked | node.RoleCell | node.RoleUE
)

// label checks the name of a warning or a pool.
func label(n *value) string {
	name := n.Word("a name")
	switch {
	case name == "":
		n.Failf("a name cannot be empty")
	case utf8.RuneCountInString(name) > maxName:
		n.Failf("the name %s is too long; use at most %d characters", quote(name), maxName)
	case textfile.Printable(name) != name:
		n.Failf("the name %s holds a control character; use printable text", quote(name))
	}
	return name
}

// newName checks the name of something that logs events, and may name a file.
func newName(n *value) node.Name {
	name := label(n)
	switch {
	case strings.EqualFold(name, string(node.Lab)):
		n.Failf("the name %s is kept for the run's own events; choose another", quote(name))
	case strings.ContainsAny(name, `/\`) || strings.Contains(name, "..") || name == ".":
		n.Failf(`the name %s looks like a path; use one without /, \ or ..`, quote(name))
	}
	return node.Name(name)
}

// describe words a set of roles, as in "a CBC or an MME".
func describe(roles node.Role) string {
	var words []string
	for i, word := range []string{"a CBC", "an MME", "an eNB", "a cell", "a UE", "the lab"} {
		if roles&(1<<i) != 0 {
			words = append(words, word)
		}
	}
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " or " + words[last]
	}
	return strings.Join(words, "")
}

func noun(roles node.Role) string {
	if roles&linked == linked {
		return "node"
	}
	return strings.NewReplacer("a ", "", "an ", "").Replace(describe(roles))
}

// resolveName returns the name that a value refers to, which must have one of the roles.
func resolveName(n *model.Network, v *value, roles node.Role) node.Name {
	text := v.Word("the name of " + describe(roles))
	all := n.Spellings(text)
	var fitting []node.Name
	for _, name := range all {
		if n.Role(name)&roles != 0 {
			fitting = append(fitting, name)
		}
	}
	switch {
	case len(fitting) > 1:
		v.Failf("%s could be %s or %s; write it in the same letter case", quote(text), quote(fitting[0]), quote(fitting[1]))
	case len(fitting) == 0 && len(all) > 0:
		v.Failf("%s is %s, but %s must name %s", quote(text), describe(n.Role(all[0])), v.Subject(), describe(roles))
	case len(fitting) == 0:
		if cell, _ := n.CrowdMember(text); cell != nil && roles&node.RoleUE != 0 {
			v.Failf("%s is one of a crowd, which has no events and cannot be told apart; give its fleet log: alerts or log: all", quote(text))
		}
		v.Failf("unknown %s %s; %s", noun(roles), quote(text), yamltree.Hint(text, n.NamesOf(roles)))
	}
	return fitting[0]
}
