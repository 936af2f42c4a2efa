package ue

import (
	"slices"

	"github.com/pwslab/pwslab/cbs"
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
	if s.CMAS && n.Primary { // a text in SIB12 is no secondary notification
		return false
	}
	return s.sameWarning(n) && (n.Primary || !s.Primary) && !s.expired(n.At)
}

// sameWarning reports whether both have one identifier and serial number, within the scope of that number.
func (s *Shown) sameWarning(n *Shown) bool {
	if s.MessageID != n.MessageID || s.Serial != n.Serial || s.PLMN != n.PLMN {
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

// dropped is a warning that the UE's settings kept from the user. Its repeats are not logged.
type dropped struct {
	Shown
	kind, reason string
}

// upperLayer decides what the user sees.
type upperLayer struct {
	ue      *UE
	shown   []Shown
	dropped []dropped
	stored  []*fenced
	test    *cbs.Reference // of the last primary notification of type "test"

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

func (p *upperLayer) suppress(kind string, ref cbs.Reference, reason string) {
	p.emit(node.Event{Type: node.Suppressed, Reason: reason}, kind, ref)
}

// drop logs why a warning is not shown: a test each time that it is read, any other once.
func (p *upperLayer) drop(kind string, n Shown, reason string) {
	if reason != node.SuppressedTest {
		p.dropped = slices.DeleteFunc(p.dropped, func(d dropped) bool { return d.expired(n.At) })
		if slices.ContainsFunc(p.dropped, func(d dropped) bool { return d.kind == kind && d.reason == reason && d.sameWarning(&n) }) {
			return
		}
		p.dropped = append(p.dropped, dropped{n, kind, reason})
	}
	p.suppress(kind, cbs.Reference{MessageID: n.MessageID, Serial: n.Serial}, reason)
}

func (p *upperLayer) primary(ref cbs.Reference, kind cbs.WarningKind) {
	if kind == cbs.Test {
		p.test = &ref
	}
	n := p.record(ref, true)
	switch reason := p.ue.cfg.identifierReason(ref.MessageID, kind == cbs.Test, n.PLMN); {
	case reason != "":
		p.drop(node.KindPrimary, n, reason)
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
	if m != nil {
		p.text(node.KindSecondary, m)
	}
}

func (p *upperLayer) text(kind string, m *message) {
	n := p.record(m.Reference, false)
	test := kind == node.KindSecondary && p.test != nil && *p.test == m.Reference
	switch reason := p.ue.cfg.identifierReason(m.MessageID, test, n.PLMN); {
	case m.MessageID == cbs.GeofencingTrigger && reason != "":
		p.suppress(kind, m.Reference, reason) // each has a new serial number, so there is no use in remembering it
	case m.MessageID == cbs.GeofencingTrigger:
		p.suppress(kind, m.Reference, node.SuppressedTrigger)
		p.trigger(m)
	case reason != "":
		p.drop(kind, n, reason)
	case !p.ue.cfg.acceptsLanguage(m):
		p.drop(kind, n, node.SuppressedLanguage)
	case p.duplicate(&n):
		p.emit(node.Event{Type: node.Duplicate}, kind, m.Reference)
	default:
		if fenced := p.fence(m, n); !fenced {
			p.show(kind, m, n)
		}
	}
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
