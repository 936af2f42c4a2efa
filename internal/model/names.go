package model

import (
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/node"
)

// MainCBC is the name of the CBC that a network has unless it says "cbc: none".
const MainCBC node.Name = "cbc"

// NamedRoles returns the roles of all that has a name in a network: nodes, cells and UEs.
func NamedRoles() node.Role { return NodeRoles() | node.RoleCell | node.RoleUE }

// CheckLabel checks a new name for a warning, a pool or a geocode, and returns it without the space around it.
func CheckLabel(at Key, text string) (string, error) {
	name := strings.TrimSpace(text)
	switch {
	case name == "":
		return "", mistakef(at, "a name cannot be empty")
	case utf8.RuneCountInString(name) > maxName:
		return "", mistakef(at, "the name %s is too long; use at most %d characters", quote(name), maxName)
	case textfile.Printable(name) != name:
		return "", mistakef(at, "the name %s holds a control character; use printable text", quote(name))
	}
	return name, nil
}

// CheckName is [CheckLabel] for a node, a cell or a UE, whose name may become part of a file's name.
func CheckName(at Key, text string) (node.Name, error) {
	name, err := CheckLabel(at, text)
	switch {
	case err != nil:
		return "", err
	case strings.EqualFold(name, string(node.Lab)):
		return "", mistakef(at, "the name %s is kept for the run's own events; choose another", quote(name))
	case strings.ContainsAny(name, `/\`) || strings.Contains(name, "..") || name == ".":
		return "", mistakef(at, `the name %s looks like a path; use one without /, \ or ..`, quote(name))
	}
	return node.Name(name), nil
}

// Choose returns the choice that a text spells. What names the choices, as in "cause".
func Choose(at Key, what, text string, choices []string) (string, error) {
	choice, err := spelling.Choose(what, text, choices)
	return choice, blame(at, err)
}

// roleNouns returns the noun of each of the roles, and the same with its article.
func roleNouns(roles node.Role) (bare, withArticle []string) {
	add := func(role node.Role, article, noun string) {
		if roles&role != 0 {
			bare = append(bare, noun)
			withArticle = append(withArticle, article+" "+noun)
		}
	}
	for _, k := range Kinds {
		add(k.Role, k.Article, k.Noun)
	}
	add(node.RoleCell, "a", "cell")
	add(node.RoleUE, "a", "UE")
	add(node.RoleLab, "the", "lab")
	return bare, withArticle
}

func joinWithOr(words []string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " or " + words[last]
	}
	return strings.Join(words, "")
}

// DescribeRoles words a set of roles, as in "a CBC or an MME".
func DescribeRoles(roles node.Role) string {
	_, words := roleNouns(roles)
	return joinWithOr(words)
}

// nounOf words a set of roles without articles, as in "CBC or MME".
func nounOf(roles node.Role) string {
	if roles&NodeRoles() == NodeRoles() {
		return "node"
	}
	words, _ := roleNouns(roles)
	return joinWithOr(words)
}

// Resolve returns the name that a user's text refers to, which must have one of
// the roles. Letter case matters only where it tells two names apart.
func (n *Network) Resolve(at Key, typed node.Name, roles node.Role) (node.Name, error) {
	text := strings.TrimSpace(string(typed))
	all := n.spellings(text)
	var fitting []node.Name
	for _, name := range all {
		if n.Role(name)&roles != 0 {
			fitting = append(fitting, name)
		}
	}
	switch {
	case len(fitting) == 1:
		return fitting[0], nil
	case len(fitting) > 1:
		return "", ambiguous(at, text, fitting[0], fitting[1])
	case len(all) > 0:
		return "", mistakef(at, "%s is %s, but %s must name %s", quote(text), DescribeRoles(n.Role(all[0])), at, DescribeRoles(roles))
	case roles&node.RoleUE != 0 && n.crowdOf(text) != nil:
		return "", mistakef(at, "%s is one of a crowd, which has no events and cannot be told apart; give its fleet log: alerts or log: all", quote(text))
	}
	return "", mistakef(at, "unknown %s %s; %s", nounOf(roles), quote(text), spelling.Hint(text, n.namesOf(roles)))
}

func ambiguous[S ~string](at Key, text string, one, other S) error {
	return mistakef(at, "%s could be %s or %s; write it in the same letter case", quote(text), quote(one), quote(other))
}

// ResolveLink is [Network.Link] with a mistake where the two have none.
func (n *Network) ResolveLink(at Key, a, b node.Name) (node.Protocol, error) {
	protocol, ok := n.Link(a, b)
	if !ok {
		return "", mistakef(at, "%s and %s have no link; links join an MME with a CBC, or with an eNB that has it among its mmes", quote(a), quote(b))
	}
	return protocol, nil
}

// IsExternal reports whether a node, or the eNB of a cell, is real equipment.
func (n *Network) IsExternal(name node.Name) bool {
	if _, e := n.Cell(name); e != nil {
		return e.External
	}
	e := n.Endpoint(name)
	return e != nil && e.External
}

// spellings returns the text itself if something has that name, or else the names that differ from it only in case.
func (n *Network) spellings(text string) []node.Name {
	if n.Role(node.Name(text)) != 0 {
		return []node.Name{node.Name(text)}
	}
	byLowerCase := n.lookup.folded.get(func() map[string][]node.Name {
		folded := map[string][]node.Name{string(node.Lab): {node.Lab}}
		for name := range n.Members() {
			key := strings.ToLower(string(name))
			folded[key] = append(folded[key], name)
		}
		return folded
	})
	return byLowerCase[strings.ToLower(text)]
}

func (n *Network) namesOf(roles node.Role) iter.Seq[node.Name] {
	return func(yield func(node.Name) bool) {
		for name, m := range n.Members() {
			if m.Role&roles != 0 && !yield(name) {
				return
			}
		}
	}
}
