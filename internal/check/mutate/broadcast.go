package mutate

import (
	"slices"

	"github.com/pwslab/pwslab/internal/record/logfile"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// lastPeriod is the end of a text's broadcast as one UE saw it.
type lastPeriod struct {
	opening, closing *logfile.Entry // the pagings round it
	listed, gone     *logfile.Entry // the SIB1s after them
	text, segments   events         // all of that SIB, and those in the period
	end              *logfile.Entry // the cell's broadcast_end, where the log has cell events
	repeat           lte.Duration
}

// findLastPeriod looks for a SIB1 that drops a text, which the cell ended of its own accord.
func (ed *editor) findLastPeriod() (lastPeriod, bool) {
	for _, which := range ed.rand.Perm(len(ed.texts)) {
		sib := lte.SIB11 + lte.SIB(which)
		for _, i := range ed.rand.Perm(max(0, len(ed.sib1s)-1)) {
			p := lastPeriod{listed: ed.sib1s[i], gone: ed.sib1s[i+1], text: ed.texts[which]}
			if !slices.Contains(p.listed.Scheduled, sib) || slices.Contains(p.gone.Scheduled, sib) {
				continue
			}
			before := ed.pagings.between(-lte.Never, p.gone.At+1)
			for n := len(before) - 1; n > 0 && len(p.segments) == 0; n-- {
				p.opening, p.closing = before[n-1], before[len(before)-1]
				p.segments = p.text.between(p.opening.At, p.gone.At)
			}
			if len(p.segments) == 0 {
				continue
			}
			p.end, p.repeat = ed.findEnd(sib, p.segments[len(p.segments)-1], p.gone.At)
			if p.end != nil || ed.cell == nil {
				return p, true
			}
		}
	}
	return lastPeriod{}, false
}

// findEnd returns the event in which the cell says that a segment's broadcast is done, and its period.
func (ed *editor) findEnd(sib lte.SIB, segment *logfile.Entry, by lte.Time) (*logfile.Entry, lte.Duration) {
	var repeat lte.Duration
	for i := 0; i < len(ed.log) && ed.log[i].At <= by; i++ {
		switch e := &ed.log[i]; {
		case e.Node != segment.Cell || e.SIB != sib || !sameWarning(e, segment):
		case e.Type == node.BroadcastStart:
			repeat = e.Repeat
		case e.Type == node.BroadcastEnd && e.At >= segment.At && e.Reason == node.EndDone && repeat > 0:
			return e, repeat
		}
	}
	return nil, 0
}

// recount makes the cell's own record agree with what it now seems to have sent.
func (ed *editor) recount(p *lastPeriod, by int) {
	if p.end == nil {
		return
	}
	ed.remove(p.end)
	end := *p.end
	end.Broadcasts += by
	ed.insert(&end, max(p.opening.At, end.At.Add(lte.Duration(by)*p.repeat)))
}

// addBroadcast plays the last period once more.
func (ed *editor) addBroadcast() bool {
	p, ok := ed.findLastPeriod()
	if !ok {
		return false
	}
	gone, length, period := *p.gone, p.closing.At.Sub(p.opening.At), rhythm(p.text)
	// No delay explains a closing paging that is two cycles after all others.
	cycle := ed.cycle()
	length = max(length, p.repeat/cycle*cycle, 2*cycle)
	if ed.runEnd() >= 0 {
		length = max(length, ed.pagings[ed.runEnd()].At.Sub(p.closing.At)+2*cycle)
	}
	ed.replace(p.gone, *p.listed)

	// The segments go on in their rhythm.
	last := p.segments[len(p.segments)-1]
	models := map[int]*logfile.Entry{}
	for _, e := range p.text {
		if sameWarning(e, last) {
			models[e.Segment] = e
		}
	}
	first := int(gone.At.Sub(last.At)/period) + 1
	for j := first; j < first+len(models); j++ {
		at := last.At.Add(lte.Duration(j) * period)
		if model := models[(last.Segment+j)%len(models)]; model != nil && at < p.closing.At.Add(length) {
			ed.insert(model, at)
		}
	}
	ed.insert(p.closing, p.closing.At.Add(length))
	ed.insert(&gone, gone.At.Add(length))
	ed.recount(&p, +1)
	return true
}

// dropBroadcast lets the paging that opened the last period close the broadcast.
func (ed *editor) dropBroadcast() bool {
	p, ok := ed.findLastPeriod()
	if !ok || slices.Index(ed.pagings, p.closing) <= ed.runEnd() {
		return false
	}
	for _, e := range ed.sib1s.between(p.opening.At, p.closing.At) {
		ed.replace(e, *p.gone)
	}
	for _, e := range slices.Concat(p.segments, events{p.closing, p.gone}) {
		ed.remove(e)
	}
	ed.recount(&p, -1)
	return true
}
