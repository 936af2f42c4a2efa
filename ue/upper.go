package ue

import (
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Shown records a warning that a UE presented, for duplicate detection.
type Shown struct {
	MessageID cbs.MessageID    `json:"message_id"`
	Serial    cbs.SerialNumber `json:"serial"`
	Primary   bool             `json:"primary,omitempty"`
	CMAS      bool             `json:"cmas,omitempty"`
	PLMN      lte.PLMN         `json:"plmn"`
	TAC       lte.TAC          `json:"tac"`
	Cell      lte.CellID       `json:"cell_id"`
	At        lte.Time         `json:"t_ms"`
}

// Shown returns what the UE has presented lately.
func (u *UE) Shown() []Shown { return slices.Clone(u.upper.shown) }

// expired applies the duplicate window of TS 23.041 8.2.
func (s *Shown) expired(now lte.Time) bool {
	window := 24 * lte.Hour
	if mcc := s.PLMN.MCC(); mcc == "440" || mcc == "441" {
		window = lte.Hour
	}
	return now.Sub(s.At) >= window
}

// covers reports whether showing s makes n a duplicate. Primary and secondary
// are checked separately, but a primary after its secondary is not shown (TS 23.041 9.1.3.4.4).
func (s *Shown) covers(n *Shown) bool {
	if s.MessageID != n.MessageID || s.Serial != n.Serial || s.PLMN != n.PLMN || s.Primary && !n.Primary || s.expired(n.At) {
		return false
	}
	if s.CMAS && n.Primary { // a text in SIB12 is no secondary notification
		return false
	}
	switch n.Serial.Scope() { // TS 23.041 9.4.1.2.1
	case cbs.ScopePLMN:
		return true
	case cbs.ScopeTrackingArea:
		return s.TAC == n.TAC
	default:
		return s.Cell == n.Cell
	}
}

// withheldLife is how long a UE outside a warning's area keeps it (TS 23.041 9.1.3.4.2).
const withheldLife = 24 * lte.Hour

type withheld struct {
	*message
	record Shown
	area   geo.Area
}

// upperLayer decides what the user sees.
type upperLayer struct {
	ue       *UE
	shown    []Shown
	withheld []withheld
	test     *cbs.Reference // of the last primary notification of type "test"

	// A secondary notification waits up to one period for a SIB10 that SIB1 lists.
	waiting   *message
	waitUntil lte.Time
}

func (p *upperLayer) record(ref cbs.Reference, primary bool) Shown {
	s := Shown{MessageID: ref.MessageID, Serial: ref.Serial, Primary: primary, At: p.ue.now}
	if c := p.ue.serving; c != nil {
		s.PLMN = c.plmn
		s.TAC = c.tac
		s.Cell = c.cell
	}
	return s
}

func (p *upperLayer) emit(e node.Event, kind string, ref cbs.Reference) {
	e.Kind = kind
	e.MessageID = ref.MessageID
	e.Serial = ref.Serial
	p.ue.emit(e)
}

func (p *upperLayer) duplicate(n *Shown) bool {
	for i := range p.shown {
		if p.shown[i].covers(n) {
			return true
		}
	}
	return false
}

func (p *upperLayer) remember(n Shown) {
	p.shown = append(slices.DeleteFunc(p.shown, func(s Shown) bool { return s.expired(n.At) }), n)
}

const testReason = "an ETWS test is not shown"

func (p *upperLayer) primary(ref cbs.Reference, kind cbs.WarningKind) {
	switch n := p.record(ref, true); {
	case kind == cbs.Test:
		p.test = &ref
		p.emit(node.Event{Type: node.Suppressed, Reason: testReason}, node.KindPrimary, ref)
	case p.duplicate(&n):
		p.emit(node.Event{Type: node.Duplicate}, node.KindPrimary, ref)
	default:
		p.remember(n)
		p.emit(node.Event{Type: node.Alert, WarningType: kind.String()}, node.KindPrimary, ref)
	}
}

func (p *upperLayer) secondary(m *message) {
	if p.waiting != nil && p.waiting.Reference == m.Reference {
		return
	}
	p.showWaiting()
	p.waiting = m
	p.waitUntil = p.ue.now.Add(p.ue.listener(lte.SIB10).window.Period)
}

// showWaiting presents the secondary notification that waits, if any.
func (p *upperLayer) showWaiting() {
	m := p.waiting
	p.waiting = nil
	p.waitUntil = lte.Never
	switch {
	case m == nil:
	case m.MessageID == cbs.ETWSTest || p.test != nil && *p.test == m.Reference: // TS 23.041 9.4.1.2.2, 9.1.3.4.2
		p.emit(node.Event{Type: node.Suppressed, Reason: testReason}, node.KindSecondary, m.Reference)
	default:
		p.text(node.KindSecondary, m)
	}
}

// geofencingTrigger carries no text: it makes a UE check its position, which ours does at every move.
const geofencingTrigger cbs.MessageID = 4400

func (p *upperLayer) text(kind string, m *message) {
	if m.MessageID == geofencingTrigger {
		p.emit(node.Event{Type: node.Suppressed, Reason: "a geo-fencing trigger is not shown"}, kind, m.Reference)
		return
	}
	n := p.record(m.Reference, false)
	if p.duplicate(&n) {
		p.emit(node.Event{Type: node.Duplicate}, kind, m.Reference)
		return
	}
	p.withheld = slices.DeleteFunc(p.withheld, func(w withheld) bool { return n.At.Sub(w.record.At) >= withheldLife })
	i := slices.IndexFunc(p.withheld, func(w withheld) bool { return w.Reference == m.Reference })
	area, outside := p.outside(m)
	switch {
	case !outside:
		p.show(kind, m, n)
	case i < 0:
		p.withheld = append(p.withheld, withheld{m, n, area})
		p.emit(node.Event{Type: node.Suppressed, Reason: "the UE is outside the warning area coordinates"}, kind, m.Reference)
	}
}

// outside is false for a UE that does not know where it is or cannot read the coordinates.
func (p *upperLayer) outside(m *message) (geo.Area, bool) {
	at := p.ue.cfg.At
	if at == nil || len(m.coordinates) == 0 {
		return geo.Area{}, false
	}
	area, err := geo.DecodeCoordinates(m.coordinates)
	return area, err == nil && len(area.Polygons)+len(area.Circles) > 0 && !area.Contains(*at)
}

// showWithheld shows the withheld warnings whose area the UE is now in.
func (p *upperLayer) showWithheld() {
	now := p.ue.now
	p.withheld = slices.DeleteFunc(p.withheld, func(w withheld) bool {
		if now.Sub(w.record.At) >= withheldLife {
			return true
		}
		if !w.area.Contains(*p.ue.cfg.At) {
			return false
		}
		w.record.At = now
		if !p.duplicate(&w.record) {
			p.show(node.KindCMAS, w.message, w.record)
		}
		return true
	})
}

// show alerts even if the text cannot be read: the user still learns that there is a warning.
func (p *upperLayer) show(kind string, m *message, n Shown) {
	n.CMAS = kind == node.KindCMAS
	p.remember(n)
	e := node.Event{Type: node.Alert}
	decoded, err := cbs.Decode(m.dcs, m.contents)
	if err != nil {
		e.Reason = err.Error()
	}
	e.Text = decoded.Text
	e.Language = decoded.Language
	p.emit(e, kind, m.Reference)
}
