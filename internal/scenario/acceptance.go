package scenario

import (
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/text/spelling"
)

type rawAcceptance struct {
	Clause field[string]             `key:"clause" doc:"The clause that the case tests, such as TS 29.168 4.3.3.2."`
	Roles  several[model.DeviceRole] `key:"roles" jsonschema:"required" doc:"The devices that it can judge."`
	Needs  several[model.Feature]    `key:"needs" doc:"Optional features without which it does not apply."`
	Cells  field[uint8]              `key:"cells" doc:"The fewest cells that an eNB under test must have."`
}

func valueOf[T any](f field[T]) T { return f.Value }

func acceptanceOf(f field[rawAcceptance]) *model.Acceptance {
	if !f.Given() {
		return nil
	}
	r := f.Value
	return &model.Acceptance{
		Clause: strings.TrimSpace(r.Clause.Value),
		Roles:  distinct(r.Roles, valueOf),
		Needs:  distinct(r.Needs, valueOf),
		Cells:  int(r.Cells.Value),
	}
}

// Acceptance returns the scenario's accept key, or nil, without building its network.
func (s Source) Acceptance() (a *model.Acceptance, err error) {
	root, err := s.tree()
	if err != nil {
		return nil, err
	}
	defer yamltree.Catch(&err)
	return acceptanceOf(readScenario(root).Accept), nil
}

// readStanding reads what an expectation stands on: a clause, or pwslab's own choice.
func (x *expecter) readStanding(expectation *value) {
	if v := x.keys["clause"].Value; v != nil {
		x.Clause = v.Word("a clause such as TS 36.413 10.3.5")
	}
	v := x.keys["choice"].Value
	if v == nil {
		return
	}
	if v.Is("all") {
		x.Choice.All = true
		return
	}
	if len(v.List()) == 0 {
		v.Mismatch("all, or names of fields, IEs and members")
	}
	names := slices.DeleteFunc(keysIn(expectation), func(key string) bool {
		_, fixed := spelling.Pick(key, []string{"node", "event", "ies", "count", "for", "clause", "choice"})
		return fixed
	})
	for _, item := range v.List() {
		x.Choice.Names = append(x.Choice.Names, yamltree.Choose(item, "part of this expectation", names))
	}
}

// keysIn lists the keys in a value, at any depth, once each.
func keysIn(n *value) (keys []string) {
	for _, p := range n.Pairs {
		keys = append(keys, p.Key.Text)
		keys = append(keys, keysIn(p.Value)...)
	}
	for _, item := range n.Items {
		keys = append(keys, keysIn(item)...)
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}
