package report

import (
	"bytes"
	"crypto/sha256"
	"slices"
	"strconv"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/view/web"
	"github.com/pwslab/pwslab/internal/view/wording"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

// nearFailure is how close to a failure an event must be to count as important.
const nearFailure = 2 * lte.Second

// budget admits events until it is spent, and after that only important ones,
// from a reserve.
type budget struct {
	left, reserve int
	refused       int
	from          lte.Time // of the first refusal
}

func newBudget(n int) *budget { return &budget{left: n - n/4, reserve: n / 4} }

func (a *budget) admit(at lte.Time, important bool) bool {
	switch {
	case a.left > 0:
		a.left--
	case important && a.reserve > 0:
		a.reserve--
	default:
		a.refused++
		if a.refused == 1 {
			a.from = at
		}
		return false
	}
	return true
}

type messageKey struct {
	protocol codec.Protocol
	sum      [sha256.Size]byte
}

// gatherer is the second pass over the log. It collects the events of the selected nodes.
type gatherer struct {
	*data
	shown    *selection
	words    wording.Describer
	limits   limits
	failures []lte.Time // sorted
	network  *budget
	ues      map[node.Name]*budget
	// signalling is for the UEs' connections and registrations, which would otherwise leave no room for the warning.
	signalling *budget
	// laneCells are the cells of the eNBs that have a lane.
	laneCells    map[node.Name]bool
	cellEvents   *budget // of other cells, for the shading of the air timeline
	messages     map[messageKey]int
	messageBytes int
}

func gather(log *rundir.EventLog, d *data, c *selection, l limits) error {
	g := gatherer{
		data: d, shown: c, limits: l, failures: failures(d.Summary),
		network: newBudget(l.networkEvents), cellEvents: newBudget(l.networkEvents), ues: map[node.Name]*budget{},
		signalling: newBudget(l.networkEvents), laneCells: map[node.Name]bool{}, messages: map[messageKey]int{},
	}
	for _, ue := range d.UEs {
		g.ues[ue] = newBudget(l.ueEvents / len(d.UEs))
	}
	if _, err := scan(log, g.wants, g.visit); err != nil {
		return err
	}
	if n := g.network; n.refused > 0 {
		d.omit("From %v on, the diagram keeps only faults, time-outs and the moments of failures. %d events are left out; events.jsonl has all.",
			lte.Duration(n.from), n.refused)
	}
	if s := g.signalling; s.refused > 0 {
		d.omit("From %v on, the diagram leaves out %d events of the UEs' signalling; events.jsonl has all.", lte.Duration(s.from), s.refused)
	}
	refused := g.cellEvents.refused
	for _, ue := range d.UEs {
		if a := g.ues[ue]; a.refused > 0 {
			d.Thinned = append(d.Thinned, thinned{ue, a.from})
			refused += a.refused
		}
	}
	if refused > 0 {
		d.omit("Where the air timeline is grey, it keeps only alerts and the moments of failures. %d events are left out; events.jsonl has all.", refused)
	}
	if g.messageBytes >= l.messageBytes {
		d.omit("Later messages are shown without their fields and bytes; trace.pcapng has all.")
	}
	return nil
}

func failures(s *summary.Summary) (times []lte.Time) {
	for _, step := range s.Steps {
		if step.Verdict == summary.Fail {
			times = append(times, step.At)
		}
	}
	for _, check := range s.Checks {
		for _, v := range check.Violations {
			times = append(times, v.At)
		}
	}
	slices.Sort(times)
	return times
}

func (g *gatherer) important(en *entry) bool {
	switch en.typ {
	case node.Alert, node.Fault, node.Heal, node.Restart, node.Timeout, node.Refused, node.Undelivered, node.RunEnd, node.EMMState:
		return true
	}
	i, _ := slices.BinarySearch(g.failures, en.at.Add(-nearFailure))
	return i < len(g.failures) && g.failures[i] <= en.at.Add(nearFailure)
}

// budgetOf returns the budget that an event counts against, or nil if its node is not shown.
func (g *gatherer) budgetOf(en *entry) *budget {
	c := g.shown
	switch {
	case en.typ == node.Fault || en.typ == node.Heal || en.typ == node.Restart:
		return g.network // even if the node has no lane
	case c.ues[en.node]:
		return g.ues[en.node]
	case en.node == node.Lab || g.laneCells[en.node]:
		return g.network
	case c.lanes[en.node] && (en.peer == "" || c.lanes[en.peer] || c.ues[en.peer] || !c.partial):
		return g.network
	case c.cells[en.node]:
		return g.cellEvents
	}
	return nil
}

// wants leaves out what UEs that are not shown have received.
func (g *gatherer) wants(typ node.Type, name []byte) bool {
	return typ != node.Duplicate && !typ.IsRadio() || g.shown.ues[node.Name(name)]
}

func (g *gatherer) visit(en *entry) error {
	if en.typ == node.CellConfig {
		return g.cell(en)
	}
	a := g.budgetOf(en)
	if a != nil && en.aboutUE() {
		a = g.signalling
	}
	// The end of the run and the failed verdicts, which the page links to, are kept beyond the budget.
	vital := en.typ == node.RunEnd || en.typ == node.Verdict && slices.Contains(g.failures, en.at) && len(g.Events) < 2*g.limits.ueEvents
	if a == nil || !vital && !a.admit(en.at, g.important(en)) {
		return nil
	}
	e, err := en.Event()
	if err != nil {
		return err
	}
	g.add(e, a == g.cellEvents)
	return nil
}

// cell notes a cell whose eNB has a lane.
func (g *gatherer) cell(en *entry) error {
	if g.shown.partial && !slices.ContainsFunc(g.Lanes, func(l lane) bool { return mayName(en.Text, l.Name) }) {
		return nil
	}
	e, err := en.Event()
	if err != nil {
		return err
	}
	i := slices.IndexFunc(g.Lanes, func(l lane) bool { return l.Name == e.ENB })
	if i >= 0 && !g.laneCells[e.Node] {
		g.laneCells[e.Node] = true
		g.Lanes[i].Cells = append(g.Lanes[i].Cells, e.Node)
	}
	return nil
}

// mayName reports false for a line that certainly lacks a name, which then need not be parsed.
func mayName(line []byte, name node.Name) bool {
	return bytes.Contains(line, []byte(string(name)+`"`)) || bytes.IndexByte(line, '\\') >= 0
}

// add keeps an event, with its bytes replaced by a place in the table of messages.
func (g *gatherer) add(e *node.Event, noLane bool) {
	e.Text = g.limits.clip(e.Text)
	e.Reason = g.limits.clip(e.Reason)
	shown := web.Event{Event: e, Phrase: g.words.Describe(e), NoLane: noLane, NoWall: !g.Summary.Live}
	if p := web.ProtocolOf(e); p != "" {
		shown.PDU = strconv.Itoa(g.message(p, web.PDUOf(e)))
	}
	e.Bytes = nil
	g.Events = append(g.Events, shown)
}

// message returns the index of a PDU in the table of messages, and adds it if it is new.
func (g *gatherer) message(p codec.Protocol, pdu []byte) int {
	key := messageKey{p, sha256.Sum256(pdu)}
	i, ok := g.messages[key]
	if ok {
		return i
	}
	m := web.Message{Error: "Not in this report; trace.pcapng has it."}
	if g.messageBytes < g.limits.messageBytes {
		m = web.Decode(p, pdu)
		g.messageBytes += len(m.Hex) + len(m.Value) + len(m.Text)
		for _, ie := range m.IEs {
			g.messageBytes += len(ie.Name) + len(ie.Value) + 50
		}
	}
	g.messages[key] = len(g.Messages)
	g.Messages = append(g.Messages, m)
	return len(g.Messages) - 1
}
