package report

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"slices"
	"strconv"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/record/summary"
	"github.com/pwslab/pwslab/internal/view/web"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// around is how close to a failure an event must be to count as weighty.
const around = 2 * lte.Second

// allowance admits events until it is spent, and after that only weighty ones,
// from a reserve.
type allowance struct {
	left, reserve int
	refused       int
	from          lte.Time // of the first refusal
}

func newAllowance(n int) *allowance { return &allowance{left: n - n/4, reserve: n / 4} }

func (a *allowance) admit(at lte.Time, weighty bool) bool {
	switch {
	case a.left > 0:
		a.left--
	case weighty && a.reserve > 0:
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

// gatherer is the second pass.
type gatherer struct {
	*data
	cast     *cast
	limits   limits
	failures []lte.Time // sorted
	network  *allowance
	ues      map[node.Name]*allowance
	// laneCells are the cells of the eNBs that have a lane.
	laneCells    map[node.Name]bool
	cellEvents   *allowance // of other cells, for the shading of the air timeline
	messages     map[messageKey]int
	messageBytes int
}

func gather(log string, d *data, c *cast, l limits) error {
	g := gatherer{
		data: d, cast: c, limits: l, failures: failures(d.Summary),
		network: newAllowance(l.networkEvents), cellEvents: newAllowance(l.networkEvents), ues: map[node.Name]*allowance{},
		laneCells: map[node.Name]bool{}, messages: map[messageKey]int{},
	}
	for _, ue := range d.UEs {
		g.ues[ue] = newAllowance(l.ueEvents / len(d.UEs))
	}
	if _, err := scan(log, g.visit); err != nil {
		return err
	}
	if n := g.network; n.refused > 0 {
		d.omit("From %v on, the diagram keeps only faults, time-outs and the moments of failures. %d events are left out; events.jsonl has all.",
			lte.Duration(n.from), n.refused)
	}
	refused := g.cellEvents.refused
	for _, ue := range d.UEs {
		if a := g.ues[ue]; a.refused > 0 {
			d.Thinned, refused = append(d.Thinned, thinned{ue, a.from}), refused+a.refused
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

func (g *gatherer) weighty(en *entry) bool {
	switch en.typ {
	case node.Alert, node.Fault, node.Heal, node.Restart, node.Timeout, node.Refused, node.Undelivered, node.RunEnd:
		return true
	}
	i, _ := slices.BinarySearch(g.failures, en.at.Add(-around))
	return i < len(g.failures) && g.failures[i] <= en.at.Add(around)
}

// allowanceOf returns what pays for an event, or nil if its node is not shown.
func (g *gatherer) allowanceOf(en *entry) *allowance {
	c := g.cast
	switch {
	case en.typ == node.Fault || en.typ == node.Heal || en.typ == node.Restart:
		return g.network // whoever it befalls
	case c.ues[en.node]:
		return g.ues[en.node]
	case en.node == node.Lab || g.laneCells[en.node]:
		return g.network
	case c.lanes[en.node] && (en.peer == "" || c.lanes[en.peer] || !c.crowded):
		return g.network
	case c.cells[en.node]:
		return g.cellEvents
	}
	return nil
}

func (g *gatherer) visit(en *entry) error {
	if en.typ == node.CellConfig {
		return g.cell(en)
	}
	a := g.allowanceOf(en)
	// The end of the run and the verdicts that lead somewhere are always kept.
	vital := en.typ == node.RunEnd || en.typ == node.Verdict && slices.Contains(g.failures, en.at) && len(g.Events) < 2*g.limits.ueEvents
	if a == nil || !vital && !a.admit(en.at, g.weighty(en)) {
		return nil
	}
	e, err := en.Event()
	if err != nil {
		return err
	}
	g.add(e, a == g.cellEvents)
	return nil
}

func (g *gatherer) cell(en *entry) error {
	if g.cast.crowded && !slices.ContainsFunc(g.Lanes, func(l lane) bool { return mayName(en.Text, l.Name) }) {
		return nil
	}
	e, err := en.Event()
	if err == nil && g.cast.lanes[e.ENB] && !g.laneCells[e.Node] {
		g.laneCells[e.Node] = true
		line, _ := json.Marshal(struct { // of strings only, so it cannot fail
			At   lte.Time  `json:"t_ms"`
			Node node.Name `json:"node"`
			Type node.Type `json:"event"`
			ENB  node.Name `json:"enb"`
		}{e.At, e.Node, e.Type, e.ENB})
		g.Events = append(g.Events, line)
	}
	return err
}

// mayName spares the parsing of lines that cannot hold a name.
func mayName(line []byte, name node.Name) bool {
	return bytes.Contains(line, []byte(string(name)+`"`)) || bytes.IndexByte(line, '\\') >= 0
}

// add keeps an event, with its bytes replaced by a place in the table of messages.
func (g *gatherer) add(e *node.Event, offstage bool) {
	e.Text, e.Reason = clip(e.Text, g.limits.text), clip(e.Reason, g.limits.text)
	pdu := e.Bytes
	e.Bytes = nil
	line := web.AppendEvent(nil, e)
	if !g.Summary.Live { // a virtual time of day tells nothing
		from := bytes.Index(line, []byte(`,"time":`))
		line = slices.Delete(line, from, from+bytes.Index(line[from:], []byte(`,"node":`)))
	}
	if p := web.ProtocolOf(e); p != "" {
		line = append(bytes.TrimSuffix(line, []byte(`"hex":""}`)), `"pdu":`...)
		line = append(strconv.AppendInt(line, int64(g.message(p, pdu)), 10), '}')
	}
	if offstage {
		line = append(line[:len(line)-1], `,"offstage":true}`...)
	}
	g.Events = append(g.Events, line)
}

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
	g.messages[key], g.Messages = len(g.Messages), append(g.Messages, m)
	return len(g.Messages) - 1
}
