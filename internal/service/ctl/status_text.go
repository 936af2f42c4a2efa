package ctl

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/node"
)

// statusTables are the tables of the status command.
type statusTables struct{ nodes, alarms, warnings, cells, ues *table }

func (r *Remote) printStatus(daemons []daemonStatus) error {
	t := statusTables{
		nodes:    newTable("NODE", "STATE", "LINKS"),
		alarms:   newTable("ALARM", "AT", "ABOUT"),
		warnings: newTable("WARNING", "ID/SERIAL", "STATE", "CELLS", "POOLS", "TEXT"),
		cells:    newTable("CELL", "ENB", "TAC", "STATE", "ON THE AIR"),
		ues:      newTable("UE", "CELL", "STATE", "LAST ALERT"),
	}
	slices.SortStableFunc(daemons, func(a, b daemonStatus) int { return a.rank() - b.rank() })
	for _, d := range daemons {
		if d.State == nil {
			t.nodes.add(d.Name, "no answer", "")
		} else {
			t.addState(d.State)
		}
	}
	return printTables(r.Out, shardTable(daemons), t.nodes, t.alarms, t.warnings, t.cells, t.ues)
}

// rank puts daemons in the order of [model.Kinds], and those that list no node last.
func (d daemonStatus) rank() int {
	if d.State == nil || len(d.Nodes) == 0 {
		return len(model.Kinds)
	}
	return slices.Index(model.Kinds, model.KindNamed(string(d.Nodes[0].Role)))
}

func (t statusTables) addState(state *api.State) {
	t.nodes.total += state.Total.Nodes
	t.cells.total += state.Total.Cells
	t.ues.total += state.Total.UEs
	for _, n := range state.Nodes {
		t.addNode(n)
	}
	for _, c := range state.Cells {
		onAir := strings.Join(ies.Map(c.Broadcasts, broadcastText), ", ")
		t.cells.add(string(c.Name), string(c.ENB), fmt.Sprint(uint16(c.TAC)), condition(c.Up, c.Faults), onAir)
	}
	for _, u := range state.UEs {
		t.ues.add(string(u.Name), string(u.Cell), handsetText(u), lastAlert(u.Alerts))
	}
}

func (t statusTables) addNode(n api.NodeState) {
	t.nodes.add(string(n.Name), condition(n.Up, n.Faults), linksText(n))
	for _, a := range n.Alarms {
		t.alarms.add(a.Kind, string(n.Name), string(cmp.Or(a.Cell, a.Peer)))
	}
	t.warnings.total += n.WarningCount
	for _, w := range n.Warnings {
		reference := referenceText(cbs.Reference{MessageID: w.MessageID, Serial: w.Serial})
		pools := strings.Join(ies.Map(w.Pools, poolText), "; ")
		t.warnings.add(w.Name, reference, string(w.State), cellsText(w), pools, excerpt(w.Text))
	}
}

func referenceText(ref cbs.Reference) string {
	return fmt.Sprintf("%d/0x%04X", uint16(ref.MessageID), uint16(ref.Serial))
}

func broadcastText(b api.Broadcast) string {
	return fmt.Sprintf("SIB%d %s", b.SIB, referenceText(cbs.Reference{MessageID: b.MessageID, Serial: b.Serial}))
}

func condition(up bool, faults []model.FaultKind) string {
	if !up {
		return "down"
	}
	return cmp.Or(strings.Join(ies.Map(faults, func(k model.FaultKind) string { return string(k) }), ", "), "up")
}

func linksText(n api.NodeState) string {
	const mostNamed = 6
	if n.LinkCount > min(mostNamed, len(n.Links)) {
		return fmt.Sprintf("%d of %d up", n.LinksUp, n.LinkCount)
	}
	return strings.Join(ies.Map(n.Links, func(l api.Link) string {
		switch {
		case l.Cut:
			return fmt.Sprintf("%s (cut)", l.Peer)
		case !l.Up:
			return fmt.Sprintf("%s (down)", l.Peer)
		case l.Delay > 0:
			return fmt.Sprintf("%s (slow by %v)", l.Peer, l.Delay)
		}
		return string(l.Peer)
	}), ", ")
}

func cellsText(w cbc.Status) string {
	switch {
	case w.Cells == 0: // it has no cells, or the CBC has no cell plan
		return "-"
	case w.Confirmed == nil:
		return fmt.Sprint(w.Cells)
	}
	return fmt.Sprintf("%d of %d confirmed", *w.Confirmed, w.Cells)
}

func handsetText(u api.Handset) string {
	state := string(u.State)
	if u.Attach && u.State != model.Off {
		state = u.EMMState + ", " + u.RRCState
	}
	switch {
	case !u.Camped && u.State != model.Off:
		return "no service"
	case u.Loss > 0:
		return fmt.Sprintf("%s, loss %g", state, u.Loss)
	}
	return state
}

func lastAlert(alerts []node.Event) string {
	if len(alerts) == 0 {
		return ""
	}
	e := alerts[len(alerts)-1]
	return fmt.Sprintf("%sZ %s %s", e.Wall.UTC().Format(time.TimeOnly), referenceText(e.Reference()), excerpt(cmp.Or(e.Text, e.WarningType)))
}

// excerpt shortens a text to fit in a table.
func excerpt(text string) string { return textfile.Clip(text, 40, "…") }

func (r *Remote) printWarning(w *api.WarningState) error {
	r.printPools(string(w.State), w.Status)
	if w.Text != "" {
		r.printf("  text: %s", w.Text)
	}
	cells := newTable("CELL", "STATE")
	for _, state := range slices.Sorted(maps.Keys(w.CellCounts)) {
		r.printf("  cells %s: %d", state, w.CellCounts[state])
		cells.total += w.CellCounts[state]
	}
	if w.Confirmed == nil {
		r.printf("  without report, no cell confirms")
	}
	for _, cell := range w.CellStates {
		cells.add(string(cell.Cell), string(cell.State))
	}
	r.printf("")
	return printTables(r.Out, cells)
}
