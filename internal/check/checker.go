package check

import (
	"math"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Options say how to judge a log.
type Options struct {
	// UE, if set, is the only one to be judged.
	UE node.Name
	// Tolerance is how far each of a UE's timestamps may lie from the true time.
	Tolerance lte.Duration
	// Given describes the request in a log without cell events. If any of it
	// is set, it overrides the cell events and the paper's rules are used.
	Given Given
	// Warning, if set, picks the warnings that Given describes. Others are not judged.
	Warning *Selection
	// Partial lets a UE pass although some of what was due could not be judged.
	Partial bool
	// ForgetAfter, if set, lets the checker drop what it has judged once a UE has that many receptions.
	// The events must come in time order, and [Checker.Cases] must not be called.
	ForgetAfter int
}

// Checker takes a log event by event and then judges it. The zero value is
// ready for a log with cell events.
type Checker struct {
	Options Options

	ues     map[node.Name]*ue
	order   []*ue
	cells   map[node.Name][]*cell // one for each start of the cell
	layouts layouts
	judge   stayJudge
	latest  ms
	runEnd  ms
	ended   bool

	lacksBeginning bool
}

// New returns a checker with these options.
func New(o Options) *Checker { return &Checker{Options: o} }

// Add takes the event at that line of the log. It does not keep e.
func (c *Checker) Add(e *node.Event, line int) {
	at := ms(e.At)
	c.latest = max(c.latest, at)
	switch e.Type {
	case node.CellConfig, node.BroadcastStart, node.BroadcastEnd:
		c.addToCell(e, line)
	case node.RunEnd:
		c.runEnd = at
		c.ended = true
	case node.Paging, node.SIB1, node.SIB10, node.SIB11, node.SIB12:
		c.addReception(e, line)
	case node.Camped, node.Detached:
		c.addStay(e, line)
	case node.Fault:
		if e.Kind == "loss" {
			if u := c.ue(e.Node, line); u != nil && !u.losses.touch(never, never) {
				u.losses = append(u.losses, span{at, never})
			}
		}
	case node.Heal:
		if u := c.ues[e.Node]; u != nil && u.losses.touch(never, never) {
			u.losses[len(u.losses)-1].to = at
		}
	case node.Restart, node.Alert, node.Duplicate, node.Suppressed:
		c.addReaction(e, line)
	}
}

// LacksBeginning says that UEs may have shown warnings before the first event that was added.
func (c *Checker) LacksBeginning() { c.lacksBeginning = true }

// Reach says that the log goes on until then, if only with entries that are no events.
func (c *Checker) Reach(t lte.Time) { c.latest = max(c.latest, ms(t)) }

// ue returns the record of that name, or nil if it is not to be judged.
func (c *Checker) ue(name node.Name, line int) *ue {
	u := c.ues[name]
	if u == nil && (c.Options.UE == "" || c.Options.UE == name) {
		if c.ues == nil {
			c.ues = map[node.Name]*ue{}
		}
		u = &ue{name: name, firstLine: line}
		c.ues[name] = u
		c.order = append(c.order, u)
	}
	return u
}

func (c *Checker) addStay(e *node.Event, line int) {
	u := c.ue(e.Node, line)
	if u == nil {
		return
	}
	s := stay{span: span{from: ms(e.At)}, arrival: entering, cell: e.Cell, imsi: e.IMSI}
	switch {
	case e.Type == node.Detached:
		s.arrival = away
	case e.Reason == "start":
		s.arrival = present
	}
	u.camps = true
	u.begin(s)
}

func (c *Checker) addReception(e *node.Event, line int) {
	at := ms(e.At)
	if cell := c.current(e.Cell); cell != nil {
		cell.observe(e)
	}
	u := c.ue(e.Node, line)
	if u == nil {
		return
	}
	c.forgetJudged(u)
	switch n := len(u.stays); {
	case n == 0:
		u.begin(stay{span: span{from: -never}, cell: e.Cell})
	case !u.camps && e.Cell != "" && u.stays[n-1].cell != "" && e.Cell != u.stays[n-1].cell:
		u.begin(stay{span: span{from: at}, arrival: inferred, cell: e.Cell})
		u.stays[n-1].to = u.received[len(u.received)-1].at
	}
	serving := u.stays[len(u.stays)-1].cell
	r := reception{
		at: at, logged: at, line: line, id: referenceOf(e),
		segment: int16(min(max(e.Segment, -1), math.MaxInt16)), last: e.Last, etws: e.ETWS, cmas: e.CMAS,
		elsewhere: e.Cell != "" && serving != "" && e.Cell != serving,
	}
	switch e.Type {
	case node.Paging:
		r.kind = paging
	case node.SIB1:
		r.kind = sib1
		r.layout = c.layouts.of(e.Bytes)
		for _, sib := range e.Scheduled {
			if k, ok := kindOf(sib); ok {
				r.listed |= 1 << k
			}
		}
	case node.SIB10:
		r.kind = sib10
		r.segment = 0
		r.last = true
	case node.SIB11:
		r.kind = sib11
	default:
		r.kind = sib12
	}
	u.received = append(u.received, r)
}

// addReaction ignores a node that has no record as a UE yet. That is a network
// node that restarts, or a UE that logs only its alerts.
func (c *Checker) addReaction(e *node.Event, line int) {
	u := c.ues[e.Node]
	if u == nil {
		return
	}
	n := reaction{at: ms(e.At), line: line, typ: e.Type, stay: len(u.stays) - 1, id: referenceOf(e)}
	switch {
	case e.Type == node.Restart:
	case e.Kind == node.KindPrimary:
		n.kind = sib10
	case e.Kind == node.KindSecondary:
		n.kind = sib11
	case e.Kind == node.KindCMAS:
		n.kind = sib12
	default:
		return
	}
	u.reactions = append(u.reactions, n)
}

// horizon is the time from which nothing is owed.
func (c *Checker) horizon() ms {
	if c.ended && c.runEnd >= c.latest {
		return c.runEnd
	}
	return c.latest
}

// judged returns the fully logged UEs.
func (c *Checker) judged() []*ue {
	var ues []*ue
	for _, u := range c.order {
		if len(u.stays) > 0 {
			ues = append(ues, u)
		}
	}
	return ues
}

// Finish judges every fully logged UE, in the order of their first events.
// No event may be added afterwards.
func (c *Checker) Finish() []Result {
	var results []Result
	for _, u := range c.judged() {
		if c.Options.Given == (Given{}) && c.knowsCells(u) {
			results = append(results, c.judgeInCells(u))
		} else if k := c.caseOf(u); k.warnings != nil {
			results = append(results, k.judgeApart())
		} else {
			results = append(results, k.Explain(k.Solve()))
		}
	}
	return results
}

// knowsCells reports whether the log has the settings of every cell that u was in.
func (c *Checker) knowsCells(u *ue) bool {
	for i := range u.stays {
		if s := &u.stays[i]; s.arrival != away {
			if cell := c.cellOf(s); cell == nil || !cell.configured() {
				return false
			}
		}
	}
	return len(c.cells) > 0 || len(u.received) == 0
}

// judgeInCells applies all rules, with what the cells say they had to send.
func (c *Checker) judgeInCells(u *ue) Result {
	v := &c.judge
	f := &findings{ue: u}
	var whole []completion
	lossy := false
	for i := u.forgotten.stays; i < len(u.stays); i++ {
		if u.stays[i].arrival == away {
			for _, r := range u.receivedIn(i) {
				f.wrong(ServingCell, &r, "nothing while the UE is not camped", r.String())
			}
			continue
		}
		v.judge(c, f, i)
		whole = append(whole, v.completions...)
		lossy = lossy || v.cell.settings.Loss > 0
	}
	c.judgeRepeats(f, !c.lacksBeginning)
	c.judgeShown(f, whole)
	r := f.result()
	r.Notes = append(r.Notes, c.stillOnAir(v, u)...)
	if lossy {
		r.Notes = append(r.Notes, "a cell has loss, so nothing counts as missing there; only what was received is judged")
	}
	return r
}
