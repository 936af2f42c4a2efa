package ctl

import (
	"context"
	"time"

	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
)

// Names is a set of the sorts of thing that have a name in a lab.
type Names uint8

// The sorts of name.
const (
	NodeNames Names = 1 << iota
	CellNames
	UENames
	WarningNames
)

// In lists those names for a shell to complete. Daemons that do not answer within a second are left out.
func (sorts Names) In(ctx context.Context, lab *client.Lab) (names []string) {
	ctx, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	answers, _ := askStates(ctx, lab, "", api.Page{}) // with no lab there is nothing to list
	for _, a := range answers {
		if a.Err == nil {
			names = append(names, sorts.inState(a.Value)...)
		}
	}
	return names
}

func (sorts Names) inState(state *api.State) (names []string) {
	add := func(sort Names, name string) {
		if sorts&sort != 0 {
			names = append(names, name)
		}
	}
	for _, n := range state.Nodes {
		add(NodeNames, string(n.Name))
		for _, w := range n.Warnings {
			add(WarningNames, w.Name)
		}
	}
	for _, c := range state.Cells {
		add(CellNames, string(c.Name))
	}
	for _, u := range state.UEs {
		add(UENames, string(u.Name))
	}
	return names
}
