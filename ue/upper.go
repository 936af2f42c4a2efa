package ue

import (
	"math"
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
func (u *UE) Shown() []Shown { return u.upper.shown.unexpired(u.upper.shownAt) }

func (s Shown) reference() cbs.Reference {
	return cbs.Reference{MessageID: s.MessageID, Serial: s.Serial}
}

// expired applies the duplicate window of TS 23.041 8.2.
func (s Shown) expired(now lte.Time) bool {
	age := now.Sub(s.At)
	if age < lte.Hour {
		return false
	}
	mcc := s.PLMN.MCC()
	return mcc == "440" || mcc == "441" || age >= 24*lte.Hour
}

// covers reports whether showing s makes n a duplicate. Primary and secondary
// are checked separately, but a primary after its secondary is not shown (TS 23.041 9.1.3.4.4).
func (s Shown) covers(n *Shown) bool {
	if s.CMAS && n.Primary { // a text in SIB12 is no secondary notification
		return false
	}
	return s.sameWarning(n) && (n.Primary || !s.Primary) && !s.expired(n.At)
}

// sameWarning reports whether both have one identifier and serial number, within the scope of that number.
func (s Shown) sameWarning(n *Shown) bool {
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

// longAgo is a time at which nothing has expired.
const longAgo lte.Time = math.MinInt64 / 2

// upperLayer decides what the user sees.
type upperLayer struct {
	ue *UE

	// A secondary notification waits up to one period for a SIB10 that SIB1 lists.
	waiting   *message
	waitUntil lte.Time
	checking  []*fenced // the stored warnings that wait for a fix, oldest first

	shown   ledger[Shown]
	dropped ledger[dropped]
	stored  ledger[*fenced]
	test    *cbs.Reference // of the last primary notification of type "test"

	shownAt, storedAt lte.Time // when each list was last brought up to date
	everStored        int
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

func (p *upperLayer) emit(e *node.Event, kind string, ref cbs.Reference) {
	e.Kind = kind
	e.MessageID = ref.MessageID
	e.Serial = ref.Serial
	p.ue.emit(e)
}

func (p *upperLayer) duplicate(n *Shown) bool {
	for _, s := range p.shown.candidates(n.reference()) {
		if s.covers(n) {
			return true
		}
	}
	return false
}

func (p *upperLayer) remember(n Shown) {
	p.shownAt = n.At
	p.shown.add(n, n.At)
}

func (p *upperLayer) suppress(kind string, ref cbs.Reference, reason string) {
	p.emit(&node.Event{Type: node.Suppressed, Reason: reason}, kind, ref)
}

// drop logs why a warning is not shown: a test each time that it is read, any other once.
func (p *upperLayer) drop(kind string, n Shown, reason string) {
	if reason != node.SuppressedTest {
		same := func(d dropped) bool {
			return d.kind == kind && d.reason == reason && d.sameWarning(&n) && !d.expired(n.At)
		}
		if slices.ContainsFunc(p.dropped.candidates(n.reference()), same) {
			return
		}
		p.dropped.add(dropped{n, kind, reason}, n.At)
	}
	p.suppress(kind, n.reference(), reason)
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
		p.emit(&node.Event{Type: node.Duplicate}, node.KindPrimary, ref)
	default:
		p.remember(n)
		p.emit(&node.Event{Type: node.Alert, WarningType: kind.String()}, node.KindPrimary, ref)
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
		p.emit(&node.Event{Type: node.Duplicate}, kind, m.Reference)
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
	decoded := m.decode()
	e := &node.Event{Type: node.Alert, Text: decoded.text, Language: decoded.language}
	if decoded.err != nil {
		e.Reason = decoded.err.Error()
	}
	p.emit(e, kind, m.Reference)
}
