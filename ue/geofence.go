package ue

import (
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Device-based geo-fencing: TS 23.041 9.1.3.4.2, step 7.

const (
	// storedLife is the longest that the standard lets a UE keep a warning.
	storedLife = 24 * lte.Hour
	// defaultMaxWait is how long Android waits for a position if the warning does not say.
	defaultMaxWait = 30 * lte.Second
)

// Stored is a warning that a UE has not shown, since it has not found itself inside the coordinates.
type Stored struct {
	// Received says where and when the UE first had it.
	Received    Shown   `json:"received"`
	DCS         cbs.DCS `json:"dcs"`
	Contents    []byte  `json:"contents"`
	Coordinates []byte  `json:"coordinates"`
}

// Stored returns the warnings that the UE keeps for a geo-fencing trigger.
func (u *UE) Stored() []Stored {
	var list []Stored
	for _, w := range u.upper.stored.unexpired(u.upper.storedAt) {
		list = append(list, Stored{w.record, w.dcs, w.contents, w.coordinates})
	}
	return list
}

// Locate moves the UE to a position. It looks there when a warning with
// coordinates is repeated, or when a geo-fencing trigger names one that it has stored.
func (u *UE) Locate(now lte.Time, at geo.Point) {
	u.Run(now)
	u.cfg.At = &at
}

// AbandonFix ends the wait for a position, as switching the UE off does. The warnings stay stored.
func (u *UE) AbandonFix(now lte.Time) {
	u.Run(now)
	for _, w := range u.upper.checking {
		w.check = nil
	}
	u.upper.checking = nil
}

// fenced is a warning with coordinates that has not been shown.
type fenced struct {
	*message
	record  Shown
	area    geo.Area
	maxWait lte.Duration
	check   *positionCheck // nil unless the UE waits for a fix
	outside bool           // it has logged that it is outside
	gone    bool           // it was shown or replaced
	number  int            // in the order of storing
}

func (w *fenced) reference() cbs.Reference { return w.Reference }

func (w *fenced) expired(now lte.Time) bool { return w.gone || now.Sub(w.record.At) >= storedLife }

func olderFirst(a, b *fenced) int { return a.number - b.number }

// A positionCheck is the comparison of the UE's position with an area.
type positionCheck struct {
	due     lte.Time
	area    geo.Area
	tooLate bool // the fix would come after the maximum wait time
}

// newFenced returns nil if the coordinates cannot be read.
func newFenced(m *message, record Shown) *fenced {
	area, err := geo.DecodeCoordinates(m.coordinates)
	if err != nil {
		return nil
	}
	w := &fenced{message: m, record: record, area: area, maxWait: defaultMaxWait}
	if wait, ok := geo.MaxWait(m.coordinates); ok {
		w.maxWait = lte.DurationOf(wait)
	}
	return w
}

func (p *upperLayer) restore(list []Stored) {
	for _, s := range list {
		ref := s.Received.reference()
		if w := newFenced(&message{Reference: ref, dcs: s.DCS, contents: s.Contents, coordinates: s.Coordinates}, s.Received); w != nil {
			w.outside = true
			p.store(w)
		}
	}
}

func (p *upperLayer) store(w *fenced) {
	p.everStored++
	w.number = p.everStored
	p.stored.add(w, p.storedAt)
}

func (p *upperLayer) dropExpired() {
	p.storedAt = p.ue.now
	p.checking = slices.DeleteFunc(p.checking, func(w *fenced) bool { return w.expired(p.storedAt) })
}

// storedAs returns the stored warning that a record names, or nil.
func (p *upperLayer) storedAs(n *Shown) *fenced {
	for _, w := range p.stored.candidates(n.reference()) {
		if w.record.sameWarning(n) && !w.expired(p.storedAt) {
			return w
		}
	}
	return nil
}

// fence takes a warning that is no duplicate, and reports whether the UE's position decides on it.
// A repeat of a stored warning is checked again, since only what was displayed is a duplicate (TS 23.041 8.2).
func (p *upperLayer) fence(m *message, n Shown) bool {
	p.dropExpired()
	known := p.storedAs(&n)
	w := known
	if w == nil || !w.equal(m) {
		p.forget(known)
		if p.ue.cfg.At == nil || len(m.coordinates) == 0 {
			return false
		}
		w = newFenced(m, n)
		if w == nil {
			return false
		}
		p.store(w)
	}
	p.startCheck(w, w.area, w.maxWait)
	p.finishChecks()
	if w != known && w.check != nil {
		p.suppress(node.KindCMAS, w.Reference, node.SuppressedNoFixYet)
	}
	return true
}

func (p *upperLayer) forget(w *fenced) {
	if w != nil {
		w.gone = true
		p.dropExpired()
	}
}

// trigger checks the stored warnings that a geo-fencing trigger names. Like
// Android, it waits for a fix as long as the most patient of them allows.
func (p *upperLayer) trigger(m *message) {
	t, err := cbs.DecodeTrigger(m.contents)
	if err != nil {
		return
	}
	p.dropExpired()
	var named []*fenced
	for _, ref := range t.Warnings {
		here := p.record(ref, false) // beyond its scope, a serial number names another warning
		if w := p.storedAs(&here); w != nil && !slices.Contains(named, w) {
			named = append(named, w)
		}
	}
	slices.SortFunc(named, olderFirst)
	var shared geo.Area
	var maxWait lte.Duration
	for _, w := range named {
		shared.Polygons = append(shared.Polygons, w.area.Polygons...)
		shared.Circles = append(shared.Circles, w.area.Circles...)
		maxWait = max(maxWait, w.maxWait)
	}
	for _, w := range named {
		area := w.area
		if t.SharedArea {
			area = shared
		}
		p.startCheck(w, area, maxWait)
	}
	p.finishChecks()
}

// startCheck asks for a fix. If the UE already waits for one, that one serves.
func (p *upperLayer) startCheck(w *fenced, area geo.Area, maxWait lte.Duration) {
	if w.check != nil {
		w.check.area.Polygons = longer(w.check.area.Polygons, area.Polygons)
		w.check.area.Circles = longer(w.check.area.Circles, area.Circles)
		return
	}
	fixTime := max(p.ue.cfg.Settings.FixTime, 0)
	w.check = &positionCheck{due: p.ue.now.Add(min(fixTime, maxWait)), area: area, tooLate: fixTime > maxWait}
	i, _ := slices.BinarySearchFunc(p.checking, w, olderFirst)
	p.checking = slices.Insert(p.checking, i, w)
}

// longer chooses between a warning's own shapes and those that it shares with others, which include them.
func longer[T any](a, b []T) []T {
	if len(b) > len(a) {
		return b
	}
	return a
}

// nextCheck returns when the next fix or the end of a wait is due.
func (p *upperLayer) nextCheck() lte.Time {
	next := lte.Never
	for _, w := range p.checking {
		next = min(next, w.check.due)
	}
	return next
}

// finishChecks decides on each warning whose check is due. A UE that cannot tell where it is shows the warning.
func (p *upperLayer) finishChecks() {
	p.checking = slices.DeleteFunc(p.checking, func(w *fenced) bool {
		check, at := w.check, p.ue.cfg.At
		if check.due > p.ue.now {
			return false
		}
		if p.ue.serving == nil && p.ue.air != nil && w.Serial.Scope() != cbs.ScopePLMN {
			check.due = p.ue.sib1At // it has just entered a cell, and must know where it shows the warning
			return false
		}
		w.check = nil
		if at != nil && !check.tooLate && !check.area.Contains(*at) {
			if !w.outside {
				w.outside = true
				p.suppress(node.KindCMAS, w.Reference, node.SuppressedOutside)
			}
			return true
		}
		w.gone = true
		if p.ue.serving != nil {
			w.record = p.record(w.Reference, false)
		}
		w.record.At = p.ue.now
		if !p.duplicate(&w.record) {
			p.show(node.KindCMAS, w.message, w.record)
		}
		return true
	})
}
