package check

import (
	"fmt"
	"slices"
	"sort"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// cell is the record of one cell from one of its starts to the next.
type cell struct {
	name     node.Name
	settings node.CellSettings
	since    ms
	lastSeen ms   // the latest event that shows the cell running
	replaced bool // the cell has started again since

	broadcasts []*broadcast
	byWarning  map[warningKey][]*broadcast

	// phase is what must be added to a log time to get 10 x SFN + subframe.
	// It is the value that most receptions give, so one wrong reception cannot set it.
	phase ms
	lead  int // the votes for phase, less those against it
	voted bool

	resolved bool
	horizon  ms
}

type warningKey struct {
	kind kind
	id   cbs.Reference
}

// broadcast is one SIB of one request in one cell.
type broadcast struct {
	warningKey
	line     int
	start    ms // t0
	repeat   ms // P
	count    int
	segments int

	// The end as the cell logged it.
	ended   ms
	endLine int
	reason  string
	made    int

	// The end as the rules demand it.
	lastSent       ms   // nothing is sent later
	unlisted       ms   // SIB1 lacks it from here on
	pagingStops    ms   // from here on only the closing round of paging is sent
	closing        ms   // the start of the closing round
	effectsEnd     ms   // the latest effect of this broadcast and of all earlier ones
	shared         bool // it overlaps another SIB12 warning
	sharedSegments int  // the segments of all warnings that it may have to wait for, its own included
	fault          *Violation
}

func (b *broadcast) String() string { return fmt.Sprintf("%s of %s", b.kind, label(b.id)) }

func (b *broadcast) stopped() bool { return b.pagingStops != never }

func (c *Checker) current(name node.Name) *cell {
	if starts := c.cells[name]; len(starts) > 0 {
		return starts[len(starts)-1]
	}
	return nil
}

// cellOf returns the cell as it was at the start of a stay, or nil.
func (c *Checker) cellOf(s *stay) *cell {
	starts := c.cells[s.cell]
	if s.cell == "" && len(c.cells) == 1 {
		for _, only := range c.cells {
			starts = only
		}
	}
	if len(starts) == 0 {
		return nil
	}
	return starts[max(0, sort.Search(len(starts), func(i int) bool { return starts[i].since > s.from })-1)]
}

func (c *Checker) addToCell(e *node.Event, line int) {
	at, now := ms(e.At), c.current(e.Node)
	if now == nil || e.Type == node.CellConfig {
		if now != nil {
			now.replaced = true
		}
		if c.cells == nil {
			c.cells = map[node.Name][]*cell{}
		}
		now = &cell{name: e.Node, since: at}
		c.cells[e.Node] = append(c.cells[e.Node], now)
	}
	now.lastSeen = at
	k, ok := kindOf(e.SIB)
	key := warningKey{k, referenceOf(e)}
	switch {
	case e.Type == node.CellConfig && e.CellSettings != nil:
		now.settings = *e.CellSettings
	case e.Type == node.BroadcastStart && ok:
		b := &broadcast{
			warningKey: key, line: line, start: at, ended: never,
			repeat:   min(max(ms(e.Repeat), 0), ms(maxRepeat)),
			count:    min(max(e.Broadcasts, 0), maxBroadcasts),
			segments: min(max(e.Segments, 1), maxSegments),
		}
		if b.repeat == 0 {
			b.count = 1
		}
		if now.byWarning == nil {
			now.byWarning = map[warningKey][]*broadcast{}
		}
		now.broadcasts = append(now.broadcasts, b)
		now.byWarning[key] = append(now.byWarning[key], b)
	case e.Type == node.BroadcastEnd && ok:
		// An end without a start is ignored: that request never reached the air.
		if same := now.byWarning[key]; len(same) > 0 && same[len(same)-1].ended == never {
			b := same[len(same)-1]
			b.ended, b.endLine, b.reason, b.made = at, line, e.Reason, e.Broadcasts
		}
	}
}

// observe counts a reception's vote for the phase (Boyer and Moore's majority vote).
func (c *cell) observe(e *node.Event) {
	c.lastSeen = max(c.lastSeen, ms(e.At))
	if len(e.Bytes) == 0 && e.SFN == 0 && e.Subframe == 0 {
		return
	}
	c.voted = true
	switch phase := mod(ms(e.SFN)*10+ms(e.Subframe)-ms(e.At), hyperframe); {
	case c.lead == 0:
		c.phase = phase
		c.lead = 1
	case phase == c.phase:
		c.lead++
	default:
		c.lead--
	}
}

func (c *cell) configured() bool {
	s := &c.settings
	for _, d := range []lte.Duration{s.PagingCycle, s.SIB10Period, s.SIB11Period, s.SIB12Period} {
		if d < 80 || d > lte.Duration(hyperframe) {
			return false
		}
	}
	return s.SIWindow > 0 && s.SIWindow <= 80 && s.PrimaryPagingCycles >= 0 && s.PrimaryPagingCycles <= maxBroadcasts &&
		s.SecondaryPagingCycles >= 0 && s.SecondaryPagingCycles <= AlwaysPaged
}

func (c *cell) cycle() ms   { return ms(c.settings.PagingCycle) }
func (c *cell) burst() bool { return c.settings.RepeatMode == "burst" }

func (c *cell) period(k kind) ms {
	return ms([...]lte.Duration{c.settings.SIB10Period, c.settings.SIB11Period, c.settings.SIB12Period}[k])
}

// next returns the first time after t that lies offset into a period of the radio's clock.
func (c *cell) next(t, period, offset ms) ms { return t + 1 + mod(offset-c.phase-t-1, period) }

// during appends the broadcasts that have an effect within s, in the order of their starts.
func (c *cell) during(list []*broadcast, s span) []*broadcast {
	for _, b := range c.broadcasts[sort.Search(len(c.broadcasts), func(i int) bool { return c.broadcasts[i].effectsEnd >= s.from }):] {
		if b.start > s.to {
			break
		}
		if c.lastEffect(b) >= s.from {
			list = append(list, b)
		}
	}
	return list
}

// sender returns the latest broadcast of r's warning that had started by then, or nil.
func (c *cell) sender(r *reception) *broadcast {
	same := c.byWarning[warningKey{r.kind, r.id}]
	if i := sort.Search(len(same), func(i int) bool { return same[i].start > r.at }); i > 0 {
		return same[i-1]
	}
	return nil
}

// listedBroadcasts tells which broadcasts SIB1 must list. The times given to at must not go back.
type listedBroadcasts struct{ coming, listed []*broadcast }

func (s *listedBroadcasts) at(t ms) []*broadcast {
	for len(s.coming) > 0 && s.coming[0].start <= t {
		s.listed = append(s.listed, s.coming[0])
		s.coming = s.coming[1:]
	}
	s.listed = slices.DeleteFunc(s.listed, func(b *broadcast) bool { return b.unlisted <= t })
	return s.listed
}
