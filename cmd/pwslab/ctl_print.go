package main

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/internal/view/terminal"
	"github.com/pwslab/pwslab/node"
)

func (c *ctl) printf(format string, args ...any) {
	fmt.Fprintln(c.out, textfile.Printable(fmt.Sprintf(format, args...)))
}

// printReply gives status 1 unless all is well, or is pending when nobody would wait.
func (c *ctl) printReply(r *api.Reply, impatient bool) (verdict error) {
	style := terminal.StyleOf(c.out).Good
	switch r.Outcome {
	case api.Done, api.Accepted, api.Delayed, api.Duplicate:
	default:
		if r.Outcome != api.Pending || !impatient {
			verdict, style = errFailed, terminal.StyleOf(c.out).Bad
		}
	}
	if c.json {
		return cmp.Or(printJSON(c.out, r), verdict)
	}
	for _, w := range r.Stopped {
		c.printPools("stop", w)
	}
	for _, w := range r.Started {
		c.printPools("start", w)
	}
	for _, refusal := range r.Refused {
		c.printf("refused %s: %s", refusal.Name, refusal.Reason)
	}
	line := style(textfile.Printable(string(r.Outcome)))
	if detail := cmp.Or(r.Detail, map[api.Outcome]string{
		api.Duplicate:   "the CBC has taken this message before, and sends nothing again",
		api.Undelivered: "no MME took it; the CBC keeps trying",
		api.Pending:     "the CBC awaits a response; see pwslab ctl status",
		api.Delayed:     "the CBC keeps it until its start",
	}[r.Outcome]); detail != "" {
		line += ": " + textfile.Printable(detail)
	}
	_, err := fmt.Fprintln(c.out, line)
	return cmp.Or(err, verdict)
}

func (c *ctl) printPools(verb string, w cbc.Status) {
	if w.MessageID == 0 {
		c.printf("%s %s", verb, w.Name)
	} else {
		c.printf("%s %s (message_id %d, serial 0x%04X)", verb, w.Name, uint16(w.MessageID), uint16(w.Serial))
	}
	for _, p := range w.Pools {
		c.printf("  pool %s", poolText(p))
	}
}

func poolText(p cbc.PoolStatus) string {
	switch {
	case p.MME != "":
		return fmt.Sprintf("%s: %s by %s", p.Pool, p.State, p.MME)
	case p.Reason != "":
		return fmt.Sprintf("%s: %s (%s)", p.Pool, p.State, p.Reason)
	}
	return fmt.Sprintf("%s: %s", p.Pool, p.State)
}

// A listing is a table that may show only some of its rows.
type listing struct {
	rows  [][]string // the first is the heading
	total int
}

func newListing(heading ...string) *listing { return &listing{rows: [][]string{heading}} }

func (l *listing) add(cells ...string) { l.rows = append(l.rows, cells) }

func printListings(w io.Writer, listings ...*listing) error {
	table, gap := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0), ""
	for _, l := range listings {
		if len(l.rows) == 1 {
			continue
		}
		fmt.Fprint(table, gap)
		for _, row := range l.rows {
			fmt.Fprintln(table, strings.Join(ies.Map(row, func(s string) string { return cmp.Or(textfile.Printable(s), "-") }), "\t"))
		}
		gap = "\n"
		if l.total >= len(l.rows) {
			fmt.Fprintf(table, "… and %d more; see --limit\n", l.total-len(l.rows)+1)
		}
	}
	return table.Flush()
}

func (c *ctl) printStatus(daemons []daemonStatus) error {
	var (
		nodes    = newListing("NODE", "STATE", "LINKS")
		alarms   = newListing("ALARM", "AT", "ABOUT")
		warnings = newListing("WARNING", "ID/SERIAL", "STATE", "CELLS", "POOLS", "TEXT")
		cells    = newListing("CELL", "ENB", "TAC", "STATE", "ON THE AIR")
		ues      = newListing("UE", "CELL", "STATE", "LAST ALERT")
	)
	rank := func(d daemonStatus) int {
		if d.State == nil || len(d.Nodes) == 0 {
			return len(api.RoleUE.Choices())
		}
		return slices.Index(api.RoleUE.Choices(), string(d.Nodes[0].Role))
	}
	slices.SortStableFunc(daemons, func(a, b daemonStatus) int { return rank(a) - rank(b) })
	for _, d := range daemons {
		if d.State == nil {
			nodes.add(d.Name, "no answer", "")
			continue
		}
		nodes.total, cells.total, ues.total = nodes.total+d.Total.Nodes, cells.total+d.Total.Cells, ues.total+d.Total.UEs
		for _, n := range d.Nodes {
			nodes.add(string(n.Name), condition(n.Up, n.Faults), linksText(n))
			for _, a := range n.Alarms {
				alarms.add(a.Kind, string(n.Name), string(cmp.Or(a.Cell, a.Peer)))
			}
			warnings.total += n.WarningCount
			for _, w := range n.Warnings {
				warnings.add(w.Name, idText(w.MessageID, w.Serial), string(w.State), cellsText(w), strings.Join(ies.Map(w.Pools, poolText), "; "), excerpt(w.Text))
			}
		}
		for _, cell := range d.Cells {
			cells.add(string(cell.Name), string(cell.ENB), fmt.Sprint(uint16(cell.TAC)), condition(cell.Up, cell.Faults), strings.Join(ies.Map(cell.Broadcasts,
				func(b api.Broadcast) string { return fmt.Sprintf("SIB%d %s", b.SIB, idText(b.MessageID, b.Serial)) }), ", "))
		}
		for _, u := range d.UEs {
			ues.add(string(u.Name), string(u.Cell), handsetText(u), lastAlert(u.Alerts))
		}
	}
	return printListings(c.out, nodes, alarms, warnings, cells, ues)
}

func idText(id cbs.MessageID, serial cbs.SerialNumber) string {
	return fmt.Sprintf("%d/0x%04X", uint16(id), uint16(serial))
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
	case w.Cells == 0: // also where the CBC has no plan of the cells
		return "-"
	case w.Confirmed == nil:
		return fmt.Sprint(w.Cells)
	}
	return fmt.Sprintf("%d of %d confirmed", *w.Confirmed, w.Cells)
}

func handsetText(u api.Handset) string {
	switch {
	case !u.Camped && u.State != model.Off:
		return "no service"
	case u.Loss > 0:
		return fmt.Sprintf("%s, loss %g", u.State, u.Loss)
	}
	return string(u.State)
}

func lastAlert(alerts []node.Event) string {
	if len(alerts) == 0 {
		return ""
	}
	e := alerts[len(alerts)-1]
	return fmt.Sprintf("%sZ %s %s", e.Wall.UTC().Format(time.TimeOnly), idText(e.MessageID, e.Serial), excerpt(cmp.Or(e.Text, e.WarningType)))
}

func excerpt(text string) string {
	const longest = 40
	if runes := []rune(text); len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return text
}

func (c *ctl) printWarning(w *api.WarningState) error {
	c.printPools(string(w.State), w.Status)
	if w.Text != "" {
		c.printf("  text: %s", w.Text)
	}
	cells := newListing("CELL", "STATE")
	for _, state := range slices.Sorted(maps.Keys(w.CellCounts)) {
		c.printf("  cells %s: %d", state, w.CellCounts[state])
		cells.total += w.CellCounts[state]
	}
	if w.Confirmed == nil {
		c.printf("  without report, no cell confirms")
	}
	for _, cell := range w.CellStates {
		cells.add(string(cell.Cell), string(cell.State))
	}
	c.printf("")
	return printListings(c.out, cells)
}
