// Package paperlog makes up correct UE logs of one ETWS request, for tests. It
// follows the published rules and borrows from neither the checker nor the scheduler.
package paperlog

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/pwslab/pwslab/internal/check"
	"github.com/pwslab/pwslab/internal/record/logfile"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Spec describes a log.
type Spec struct {
	check.Request
	Start lte.Time     // of the broadcast, on a SIB1 boundary
	Delay lte.Duration // from there to the first paging
	// Attentive makes the UE log every SIB that is sent, even before it is paged.
	Attentive bool
}

// Default is the request of the lab's default radio, with three segments sent three times.
func Default() Spec {
	return Spec{Request: check.Request{PagingCycle: 1280, PrimaryPagings: 4, Repeat: 10 * lte.Second,
		Broadcasts: 3, Segments: 3, SIB10Period: 160, SIB11Period: 320}, Start: 80, Delay: 139}
}

// Random returns settings under which a paging cycle and all segments fit into a period.
func Random(seed uint64) Spec {
	r := rand.New(rand.NewPCG(seed, 1))
	s := Spec{Start: 80 * lte.Time(r.IntN(1000)), Attentive: r.IntN(4) == 0}
	s.PagingCycle = 320 << r.IntN(4)
	s.Delay = lte.Duration(r.Int64N(int64(s.PagingCycle)))
	if r.IntN(8) == 0 {
		s.Delay = s.PagingCycle - 1 - lte.Duration(r.IntN(25)) // round the edge of rule [6]
	}
	if r.IntN(4) > 0 {
		s.PrimaryPagings, s.SIB10Period = 3+r.IntN(4), 80<<r.IntN(2)
	}
	if s.PrimaryPagings == 0 || r.IntN(8) > 0 {
		s.Broadcasts, s.Segments, s.SIB11Period = 1+r.IntN(6), 1+r.IntN(6), 160<<r.IntN(3)
		s.Repeat = ((s.PagingCycle+lte.Duration(s.Segments)*s.SIB11Period)/lte.Second + 1 + lte.Duration(r.IntN(12))) * lte.Second
	}
	return s
}

// Given returns the request as a user would state it.
func (s Spec) Given() check.Given {
	return check.Given{PagingCycle: &s.PagingCycle, PrimaryPagings: &s.PrimaryPagings, Repeat: &s.Repeat, Broadcasts: &s.Broadcasts,
		Segments: &s.Segments, SIB10Period: &s.SIB10Period, SIB11Period: &s.SIB11Period}
}

// pagings returns their times since the start: the UE's occasion in each round.
func (s Spec) pagings() []lte.Duration {
	var times []lte.Duration
	for i := range s.PrimaryPagings {
		times = append(times, s.Delay+lte.Duration(i)*s.PagingCycle)
	}
	at := s.Delay
	for k := 0; k <= s.Broadcasts && s.Broadcasts > 0; k++ {
		for at < lte.Duration(k)*s.Repeat {
			at += s.PagingCycle
		}
		times = append(times, at)
	}
	slices.Sort(times)
	return slices.Compact(times)
}

// after returns the first time later than t that lies offset into a period.
func after(t, period, offset lte.Duration) lte.Duration {
	return (t-offset+period)/period*period + offset
}

// Log returns the UE's radio events, numbered as lines.
func (s Spec) Log() []logfile.Entry {
	const sib10Window, sib11Window = 20, 40
	var log []logfile.Entry
	add := func(at lte.Duration, e node.Event) {
		e.At, e.Node = s.Start.Add(at), "ue"
		log = append(log, logfile.Entry{Event: e})
	}
	sib10End, sib11End := lte.Duration(s.PrimaryPagings-1)*s.PagingCycle, lte.Duration(s.Broadcasts)*s.Repeat
	// read logs the SIBs sent between two times, but no more than one copy unless the UE is attentive.
	read := func(from, to lte.Duration) {
		for at, n := from, 0; s.PrimaryPagings > 0 && (s.Attentive || n < 1); n++ {
			at = after(at, s.SIB10Period, sib10Window)
			if at >= min(to, sib10End) {
				break
			}
			add(at, node.Event{Type: node.SIB10, MessageID: 4352, Serial: 0x3000, WarningType: "earthquake"})
		}
		for at, n := from, 0; s.Broadcasts > 0 && (s.Attentive || n < s.Segments); n++ {
			at = after(at, s.SIB11Period, sib11Window)
			if at >= min(to, sib11End) {
				break
			}
			segment := int(at/s.SIB11Period) % s.Segments
			add(at, node.Event{Type: node.SIB11, MessageID: 4352, Serial: 0x3000, Segment: segment, Last: segment == s.Segments-1})
		}
	}
	pagings := s.pagings()
	if s.Attentive {
		read(0, after(pagings[0], 20, 5))
	}
	lastSecondary := after(sib11End-1, s.PagingCycle, s.Delay)
	for i, at := range pagings {
		add(at, node.Event{Type: node.Paging, ETWS: true})
		sib1, next := node.Event{Type: node.SIB1, Scheduled: []lte.SIB{}}, max(sib10End, sib11End)
		if i+1 < len(pagings) {
			next = after(pagings[i+1], 20, 5)
		}
		at = after(at, 20, 5)
		if at < sib10End {
			sib1.Scheduled = append(sib1.Scheduled, lte.SIB10)
		}
		if s.Broadcasts > 0 && at < lastSecondary {
			sib1.Scheduled = append(sib1.Scheduled, lte.SIB11)
		}
		add(at, sib1)
		read(at, next)
	}
	slices.SortStableFunc(log, func(a, b logfile.Entry) int { return cmp.Compare(a.At, b.At) })
	for i := range log {
		log[i].Line = i + 1
	}
	return log
}

// Jitter moves each event by up to so much either way.
func Jitter(log []logfile.Entry, by lte.Duration, seed uint64) []logfile.Entry {
	r, log := rand.New(rand.NewPCG(seed, 2)), slices.Clone(log)
	for i := range log {
		log[i].At = log[i].At.Add(lte.Duration(r.Int64N(int64(2*by+1))) - by)
	}
	return log
}

// Scatter sends each warning SIB once or twice, anywhere in a window that opens at its time.
func Scatter(log []logfile.Entry, window lte.Duration, seed uint64) []logfile.Entry {
	r := rand.New(rand.NewPCG(seed, 3))
	var scattered []logfile.Entry
	for i, e := range log {
		if e.Type != node.SIB10 && e.Type != node.SIB11 && e.Type != node.SIB12 {
			scattered = append(scattered, e)
			continue
		}
		// The UE's next paging may be the one that ends the broadcast.
		room := window
		if next := slices.IndexFunc(log[i:], func(e logfile.Entry) bool { return e.Type == node.Paging }); next >= 0 {
			room = max(1, min(room, log[i+next].At.Sub(e.At)))
		}
		for _, place := range r.Perm(int(room))[:min(int(room), 1+r.IntN(2))] {
			repeat := e
			repeat.At = e.At.Add(lte.Duration(place))
			scattered = append(scattered, repeat)
		}
	}
	slices.SortStableFunc(scattered, func(a, b logfile.Entry) int { return cmp.Compare(a.At, b.At) })
	return scattered
}

// Checker returns a checker that has been given the log.
func Checker(log []logfile.Entry, o check.Options) *check.Checker {
	c := check.New(o)
	for i := range log {
		c.Add(&log[i].Event, i+1)
	}
	return c
}
