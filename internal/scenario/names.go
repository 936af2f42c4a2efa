package scenario

import (
	"iter"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/textfile"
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

// spellings returns the name itself if something bears it, or else the names that differ from it only in case.
func (n *Network) spellings(name string) []node.Name {
	if n.Role(node.Name(name)) != 0 {
		return []node.Name{node.Name(name)}
	}
	return n.lookup.folded.get(func() map[string][]node.Name {
		folded := map[string][]node.Name{string(node.Lab): {node.Lab}}
		for name := range n.members() {
			key := strings.ToLower(string(name))
			folded[key] = append(folded[key], name)
		}
		return folded
	})[strings.ToLower(name)]
}

func (n *Network) namesOf(roles node.Role) iter.Seq[node.Name] {
	return func(yield func(node.Name) bool) {
		for name, m := range n.members() {
			if m.role&roles != 0 && !yield(name) {
				return
			}
		}
	}
}

// resolve returns the name that a value refers to, which must have one of the roles.
func (n *Network) resolve(v *value, roles node.Role) node.Name {
	text := v.Word("the name of " + describe(roles))
	all := n.spellings(text)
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
		if cell, _ := n.crowdMember(text); cell != nil && roles&node.RoleUE != 0 {
			v.Failf("%s is one of a crowd, which has no events and cannot be told apart; give its fleet log: alerts or log: all", quote(text))
		}
		v.Failf("unknown %s %s; %s", noun(roles), quote(text), yamltree.Hint(text, n.namesOf(roles)))
	}
	return fitting[0]
}

const ueInfix = "-ue-"

func ueName(cell node.Name, number int) node.Name {
	return cell + ueInfix + node.Name(strconv.Itoa(number))
}

// splitUEName is the inverse of ueName. The number is 0 for a name of another form.
func splitUEName(name string) (cell string, number int) {
	digits := strings.LastIndexByte(name, '-') + 1
	end := digits - len(ueInfix)
	number, err := strconv.Atoi(name[digits:])
	if end < 0 || err != nil || !strings.EqualFold(name[end:digits], ueInfix) || strconv.Itoa(number) != name[digits:] {
		return "", 0
	}
	return name[:end], number
}

// crowdMember returns the cell in whose crowd a name lies, and its number there; or nil.
func (n *Network) crowdMember(name string) (*Cell, int) {
	cellName, number := splitUEName(name)
	if number == 0 {
		return nil, 0
	}
	for _, spelling := range n.spellings(cellName) {
		if cell, _ := n.Cell(spelling); cell != nil && number <= cell.Crowd.Count {
			return cell, number
		}
	}
	return nil, 0
}

// disband turns a cell's crowd into UEs with names.
func (n *Network) disband(cell *Cell) {
	names := n.names()
	for _, u := range cell.Crowd.members(cell.Name, LogNone) {
		names[u.Name] = member{index: int32(len(n.UEs)), role: node.RoleUE}
		n.UEs = append(n.UEs, u)
		if folded := n.lookup.folded.value; folded != nil {
			key := strings.ToLower(string(u.Name))
			folded[key] = append(folded[key], u.Name)
		}
	}
	cell.Crowd = Crowd{}
}
