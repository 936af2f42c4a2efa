package check

import (
	"fmt"
	"math"
	"math/bits"
	"sort"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// ms is a time or a length of time, in milliseconds. The rules mix the two freely.
type ms int64

const (
	never      ms = math.MaxInt64 / 4
	hyperframe ms = 10240 // SFN 0 to 1023
	sib1Period ms = 80    // how often the content of SIB1 can change (TS 36.331 5.2.1.2)
	sib1Gap    ms = 20    // how often SIB1 is sent
	sib1Place  ms = 5     // the subframe in which SIB1 is sent

	maxSegments   = 64
	maxBroadcasts = 65535
)

func floorDiv[T ~int64](a, b T) T { return (a - mod(a, b)) / b }
func ceilDiv[T ~int64](a, b T) T  { return -floorDiv(-a, b) }
func abs[T ~int64](a T) T         { return max(a, -a) }

func mod[T ~int64](a, b T) T {
	r := a % b
	if r < 0 {
		r += b
	}
	return r
}

func referenceOf(e *node.Event) cbs.Reference {
	return cbs.Reference{MessageID: e.MessageID, Serial: e.Serial}
}

// label names a warning in a violation, as in "4352/0x7010".
func label(id cbs.Reference) string { return fmt.Sprintf("%d/0x%04X", id.MessageID, uint16(id.Serial)) }

// kind is the type of a radio event. The three warning SIBs come first, as indexes.
type kind uint8

const (
	sib10 kind = iota
	sib11
	sib12
	sib1
	paging

	warningSIBs = sib12 + 1
	kinds       = paging + 1
)

func kindOf(sib lte.SIB) (kind, bool) {
	return kind(sib - lte.SIB10), sib >= lte.SIB10 && sib <= lte.SIB12
}

func (k kind) String() string { return [...]string{"SIB10", "SIB11", "SIB12", "SIB1", "paging"}[k] }

// listing is the set of warning SIBs that a SIB1 schedules.
type listing uint8

func (l listing) has(k kind) bool { return l&(1<<k) != 0 }

func (l listing) String() string {
	var sibs []string
	for k := range warningSIBs {
		if l.has(k) {
			sibs = append(sibs, strconv.Itoa(10+int(k)))
		}
	}
	return "[" + strings.Join(sibs, ", ") + "]"
}

// segmentSet holds segment numbers.
type segmentSet uint64

func allSegments(n int) segmentSet { return 1<<min(max(n, 0), maxSegments) - 1 }

func (s segmentSet) with(segment int) segmentSet {
	if segment < 0 || segment >= maxSegments {
		return s
	}
	return s | 1<<segment
}

func (s segmentSet) String() string {
	var numbers []string
	for rest := uint64(s); rest != 0; rest &= rest - 1 {
		numbers = append(numbers, strconv.Itoa(bits.TrailingZeros64(rest)))
	}
	if len(numbers) == 1 {
		return "segment " + numbers[0]
	}
	return "segments " + strings.Join(numbers, ", ")
}

// reception is a radio event, reduced to what the rules need.
type reception struct {
	at         ms // the logged time, moved onto the radio's grid where the tolerance allows
	logged     ms
	line       int
	id         cbs.Reference
	layout     int32 // of a SIB1, in Checker.layouts; 0 when its bytes are unknown
	segment    int16
	kind       kind
	listed     listing
	etws, cmas bool
	last       bool
	stray      bool // a paging that was not due
	elsewhere  bool // it names a cell other than the serving one
}

func (r *reception) String() string {
	switch r.kind {
	case paging:
		return "a paging" + flagNames(r.etws, r.cmas)
	case sib1:
		return "a SIB1 listing " + r.listed.String()
	case sib10:
		return fmt.Sprintf("SIB10 of %s", label(r.id))
	default:
		return fmt.Sprintf("%s segment %d of %s", r.kind, r.segment, label(r.id))
	}
}

func flagNames(etws, cmas bool) string {
	switch {
	case etws && cmas:
		return " with the ETWS and CMAS flags"
	case etws:
		return " with the ETWS flag"
	case cmas:
		return " with the CMAS flag"
	}
	return " with no flag"
}

// receptions are in time order.
type receptions []reception

// from returns those at or after t.
func (rs receptions) from(t ms) receptions {
	return rs[sort.Search(len(rs), func(i int) bool { return rs[i].at >= t }):]
}

// within returns those from start to end, both included.
func (rs receptions) within(start, end ms) receptions {
	rest := rs.from(start)
	n := 0
	for n < len(rest) && rest[n].at <= end {
		n++
	}
	return rest[:n]
}

func (rs receptions) segments() (set segmentSet) {
	for i := range rs {
		set = set.with(int(rs[i].segment))
	}
	return set
}

// span is a stretch of time that includes both ends.
type span struct{ from, to ms }

// spans are in time order and do not overlap.
type spans []span

// touching returns the first span that meets the time from start to end.
func (ss spans) touching(start, end ms) (span, bool) {
	i := sort.Search(len(ss), func(i int) bool { return ss[i].to >= start })
	if i == len(ss) || ss[i].from > end {
		return span{}, false
	}
	return ss[i], true
}

func (ss spans) touch(start, end ms) bool {
	_, ok := ss.touching(start, end)
	return ok
}

// arrival is the way in which a stay began.
type arrival uint8

const (
	present  arrival = iota // there from the start, and listening for paging
	entering                // reads SIB1 first (TS 36.331 5.2.2.4)
	inferred                // the log shows only that the cell's name changed
	away                    // not camped at all
)

// stay is a UE's time in one cell, or in none.
type stay struct {
	span
	arrival arrival
	cell    node.Name
	imsi    lte.IMSI
	first   int // index of its first reception
}

// reaction is what a UE did with a warning (an alert, duplicate or suppressed event), or its restart.
type reaction struct {
	at   ms
	line int
	typ  node.Type
	stay int // -1 before the first
	id   cbs.Reference
	kind kind
}

// ue is the record of one UE.
type ue struct {
	name      node.Name
	firstLine int  // or that of the last reception that is forgotten
	camps     bool // the log has its camped events
	received  receptions
	stays     []stay
	losses    spans
	reactions []reaction
	forgotten forgotten
}

func (u *ue) receivedIn(stay int) receptions {
	if stay+1 < len(u.stays) {
		return u.received[u.stays[stay].first:u.stays[stay+1].first]
	}
	return u.received[u.stays[stay].first:]
}

func (u *ue) begin(s stay) {
	if n := len(u.stays); n > 0 {
		u.stays[n-1].to = s.from
	}
	s.to = never
	s.first = len(u.received)
	u.stays = append(u.stays, s)
}
