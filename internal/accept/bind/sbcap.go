package bind

import (
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/node"
)

// withoutMissingSBcAP ends a case of S1AP where it first needs a CBC, if the MME has no
// interface to one. Many such cases close with a warning, to show what the MME has stored.
func (b *binder) withoutMissingSBcAP(groups []group) []group {
	has, declared := b.bench.Features[model.FeatureSBcAP]
	if has || !declared || !strings.HasPrefix(b.Clause, "TS 36.413") {
		return groups
	}
	first := slices.IndexFunc(groups, b.needsCBC)
	if first <= 0 {
		return groups
	}
	for _, g := range groups[first:] {
		for _, s := range g.expectations {
			b.Unseen = append(b.Unseen, s.Text)
		}
	}
	return groups[:first]
}

func (b *binder) needsCBC(g group) bool {
	isCBC := func(name node.Name) bool { return b.net.Role(name) == node.RoleCBC }
	acts := func(s model.Step) bool { return s.Action != nil && slices.ContainsFunc(namesIn(s.Action), isCBC) }
	sees := func(s model.Step) bool { return isCBC(s.Expect.Node) }
	return slices.ContainsFunc(g.causes, acts) || slices.ContainsFunc(g.expectations, sees)
}
