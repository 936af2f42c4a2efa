package cbc

import (
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/signalling/erroneous"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/sbcap"
)

// take removes the oldest matching attempt that is still awaited, or else the
// oldest overdue one. Awaited ones come first, since an overdue one may never be answered.
func (m *mme) take(match func(*attempt) bool) (a *attempt, late bool) {
	i := slices.IndexFunc(m.asked, func(a *attempt) bool { return !a.overdue && match(a) })
	if i < 0 {
		i = slices.IndexFunc(m.asked, match)
		if i < 0 {
			return nil, false
		}
	}
	a = m.asked[i]
	m.asked = slices.Delete(m.asked, i, i+1)
	late = a.overdue
	a.overdue = true
	if next := slices.IndexFunc(m.asked[i:], func(a *attempt) bool { return !a.overdue && match(a) }); next >= 0 {
		m.asked[i+next].earlier = a
	}
	return a, late
}

func (c *CBC) answered(m *mme, kind node.Request, ref cbs.Reference, cause sbcap.Cause, unknown sbcap.ListOfTAIs) {
	a, late := m.take(func(a *attempt) bool { return a.kind == kind && a.reference() == ref })
	if a == nil {
		c.env.Emit(node.Event{Type: node.Notice, Peer: m.name, MessageID: ref.MessageID, Serial: ref.Serial, Reason: "a response to no request is ignored"})
		return
	}
	r := a.request
	accepted := cause == sbcap.CauseMessageAccepted
	e := r.eventFor(node.Accepted, m)
	e.Cause = cause.String()
	// A list that names areas which were not asked for is ignored.
	if tais := m.FromTAIs(unknown); len(without(tais, r.target.tais)) == 0 {
		e.UnknownTACs = ies.Map(tais, func(t lte.TAI) lte.TAC { return t.TAC })
	}
	switch {
	case late:
		e.Type = node.LateResponse
	case !accepted:
		e.Type = node.Refused
		if cause == sbcap.CauseTrackingAreaNotValid && slices.ContainsFunc(r.target.tais, orderMatters) {
			e.Reason = "if the MME serves these tracking areas, the two ends may order the 3-digit MNC differently; see `mnc_order`"
		}
	}
	c.env.Emit(e)
	c.alarm(&m.timeoutAlarm, false, node.AlarmMMETimeout, m)

	if !accepted {
		if !late {
			if cause == sbcap.CauseTrackingAreaNotValid {
				r.unserved++
			}
			c.failOver(r, m, "refused with "+e.Cause)
		}
		return
	}
	r.accepted = r.accepted || kind == node.Write
	alike := filter(m.overdue(), func(o *attempt) bool { return o.kind == kind && o.reference() == ref && o.request != r })
	if !late || len(alike) == 0 { // a late response that fits several requests accepts none
		c.markAccepted(r, m)
	}
	if late || r.heldUp {
		c.repairOvertaken(r, m)
	}
	for _, old := range alike { // the response may have been for one of these
		if !old.repaired {
			old.repaired = true
			c.repairOvertaken(old.request, m)
		}
	}
}

// noteFaultyResponse marks the attempt that a refused PDU answers, if it is a response.
// The attempt still times out, since a sound response may follow.
func (m *mme) noteFaultyResponse(pdu []byte) {
	if len(pdu) < 2 || sbcap.Kind(pdu[0]>>5) != sbcap.SuccessfulOutcome {
		return
	}
	kind := requestOf(sbcap.ProcedureCode(pdu[1]))
	named := erroneous.SBcAPReference(pdu)
	i := slices.IndexFunc(m.asked, func(a *attempt) bool {
		ref := a.reference()
		return !a.overdue && !a.faulty && a.kind == kind &&
			(named.MessageID == 0 || named.MessageID == ref.MessageID) && (named.Serial == 0 || named.Serial == ref.Serial)
	})
	if i >= 0 {
		m.asked[i].faulty = true
	}
}

// requestOf returns the request that starts a procedure, or "".
func requestOf(code sbcap.ProcedureCode) node.Request {
	switch code {
	case sbcap.HeaderOf(&sbcap.WriteReplaceWarningRequest{}).Code:
		return node.Write
	case sbcap.HeaderOf(&sbcap.StopWarningRequest{}).Code:
		return node.Stop
	}
	return ""
}

// overdue returns the attempts that have timed out, which are the oldest.
func (m *mme) overdue() []*attempt {
	if i := slices.IndexFunc(m.asked, func(a *attempt) bool { return !a.overdue }); i >= 0 {
		return m.asked[:i]
	}
	return m.asked
}

func (c *CBC) markAccepted(r *request, m *mme) {
	if r.kind == node.Stop && !r.all {
		r.awaitCancellation()
	}
	if r.state != closed {
		c.close(r)
		r.setOutcome(PoolStatus{State: Accepted, MME: m.name})
	}
}

func orderMatters(t lte.TAI) bool { return t.PLMN.NASOctets() != t.PLMN }

// repairOvertaken repairs what a request may have undone by arriving after later
// ones. The repairs go through the same MME, so they arrive after it.
func (c *CBC) repairOvertaken(r *request, m *mme) {
	outdated := r.kind == node.Write && r.shrunkSeq > r.seq
	restarted := outdated && r.Ended == nil && r.warning.Repeat != r.Warning.Repeat
	if restarted {
		c.ask(r.broadcast, node.Stop, r.target.area, []*pool{m.pool}, m.index)
	} else if outdated {
		c.queue(r.broadcast, node.Stop, m.pool, m.index, c.unwanted(r.broadcast, m.pool, r.target.area))
	}
	for _, b := range c.broadcasts {
		var undone bool
		switch {
		case b == r.broadcast:
			undone = restarted || r.kind == node.Stop && b.writtenSeq > r.seq
		case r.all || r.kind == node.Write && !b.Warning.Concurrent && !r.warning.Concurrent:
			undone = b.changedSeq > r.seq
		}
		if undone && b.onAir(c.env.Now()) {
			c.writeAgain(b, []*pool{m.pool}, m.index)
		}
	}
}

// rejected takes an Error Indication as a refusal of the oldest request of the procedure that it names.
func (c *CBC) rejected(m *mme, in *sbcap.ErrorIndication) {
	d := in.CriticalityDiagnostics
	if d == nil || d.ProcedureCode == nil {
		return
	}
	kind := requestOf(*d.ProcedureCode)
	a, _ := m.take(func(a *attempt) bool { return a.kind == kind && !a.overdue })
	if a == nil {
		return
	}
	e := a.eventFor(node.Refused, m)
	e.Reason = "the MME sent an Error Indication"
	if in.Cause != nil {
		e.Cause = in.Cause.String()
	}
	c.env.Emit(e)
	c.failOver(a.request, m, "refused with an Error Indication")
}
