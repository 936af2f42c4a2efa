package mme

import (
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/signalling/peer"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

const (
	// maxBatchDelay is the longest that an answer waits for others to share its indication.
	maxBatchDelay = 100 * lte.Subframe

	maxIndicatedCells = 4096 // keeps an indication near 30 KB
	maxEmptyAreas     = 256  // maxnoofeNBIds
	maxNamed          = 100  // failed eNBs named in a trace
	maxOverdue        = 64   // deliveries kept for a late answer, per eNB
)

// A key is what a response shares with the request that it answers.
type key struct {
	request node.Request
	cbs.Reference
}

func keyOf(request node.Request, id s1ap.MessageIdentifier, serial s1ap.SerialNumber) key {
	return key{request, cbs.Reference{MessageID: cbs.MessageID(id), Serial: cbs.SerialNumber(serial)}}
}

// A delivery follows one request to the eNBs and back.
type delivery struct {
	key
	enbs    []*enb      // nil once the trace is written
	area    warningArea // likewise
	waiting int
	trace   node.Event

	indicate  bool
	indicated bool
	queueSeq  int // MME.queueSeq when it joined MME.unflushed; 0 when it is not there
	areas     ies.AreaReport
	cells     int
	empty     []lte.GlobalENBID
}

func (m *MME) deliver(k key, request s1ap.Message, omc sbcap.OmcId, to routing, indicate bool) {
	if to.cause != sbcap.CauseMessageAccepted {
		return
	}
	pdu, err := s1ap.Encode(request)
	if !peer.Encoded(m.env, err) {
		return
	}
	d := &delivery{key: k, enbs: to.enbs, area: areaOf(request), waiting: len(to.enbs), indicate: indicate, trace: node.Event{
		Type: node.Trace, MessageID: k.MessageID, Serial: k.Serial, Request: k.request, Asked: len(to.enbs),
		OMCID: node.Bytes(omc), // TS 23.041 9.1.3.4.2, step 9
	}}
	for _, e := range to.enbs {
		e.asked = append(e.asked, d)
		e.link.Send(pdu)
	}
	if d.waiting == 0 {
		m.finish(d)
		return
	}
	m.env.At(m.env.Now().Add(m.cfg.TraceTimeout), func() {
		for _, e := range d.enbs {
			if take(&e.asked, func(other *delivery) bool { return other == d }) != nil {
				e.overdue = append(e.overdue[max(0, len(e.overdue)-maxOverdue+1):], d)
				m.countENB(d, e, true)
			}
		}
	})
}

// take removes and returns the oldest delivery that matches.
func take(list *[]*delivery, match func(*delivery) bool) *delivery {
	i := slices.IndexFunc(*list, match)
	if i < 0 {
		return nil
	}
	d := (*list)[i]
	*list = slices.Delete(*list, i, i+1)
	return d
}

func (m *MME) answered(e *enb, k key, areas ies.AreaReport) {
	match := func(d *delivery) bool { return d.key == k }
	if d := take(&e.asked, match); d != nil {
		m.collect(d, e, areas)
		d.trace.Answered++
		// No list means failure in every cell of the area, but after a Kill only that nothing was running.
		m.countENB(d, e, k.request == node.Write && areas.Len() == 0 && d.area.concerns(e))
	} else if d := take(&e.overdue, match); d != nil {
		m.collect(d, e, areas)
	}
}

// rejected takes an Error Indication as the answer to the oldest request of the procedure that it names.
func (m *MME) rejected(e *enb, diagnostics *s1ap.CriticalityDiagnostics) {
	if e == nil || diagnostics == nil || diagnostics.ProcedureCode == nil {
		return
	}
	var request node.Request
	switch *diagnostics.ProcedureCode {
	case s1ap.HeaderOf(&s1ap.WriteReplaceWarningRequest{}).Code:
		request = node.Write
	case s1ap.HeaderOf(&s1ap.KillRequest{}).Code:
		request = node.Stop
	}
	if d := take(&e.asked, func(d *delivery) bool { return d.request == request }); d != nil {
		m.countENB(d, e, true)
	}
}

// drop forgets an eNB. Each request that it has not answered counts as failed.
func (m *MME) drop(e *enb) {
	if e == nil {
		return
	}
	m.enbs.remove(e)
	e.updates.Cancel()
	e.forgetConnections()
	asked := e.asked
	e.asked = nil
	for _, d := range asked {
		m.countENB(d, e, true)
	}
}

// countENB ends the wait for one eNB, and finishes the delivery if that was the last.
func (m *MME) countENB(d *delivery, e *enb, failed bool) {
	if failed {
		d.trace.Failed++
		if d.trace.Failed <= maxNamed {
			d.trace.FailedENBs = append(d.trace.FailedENBs, e.link.Peer())
		}
	}
	d.waiting--
	if d.waiting == 0 {
		m.finish(d)
	}
}

func (m *MME) finish(d *delivery) {
	if d.indicate && !d.indicated {
		m.queue(d) // even with nothing to list, the CBC hears that no cell succeeded
	}
	m.flush()
	m.env.Emit(d.trace)
	d.enbs = nil
	d.area = warningArea{}
}

// collect adds an eNB's answer to the next indication, if the CBC asked for one.
func (m *MME) collect(d *delivery, e *enb, areas ies.AreaReport) {
	if !d.indicate {
		return
	}
	n := areas.Len()
	// An eNB's answer must not overtake its earlier one, or a stopped cell would seem to broadcast.
	if d.queueSeq != 0 && (d.queueSeq < e.queueSeq || d.cells+n > maxIndicatedCells) {
		m.flush()
	}
	if n > 0 {
		d.areas.Merge(areas)
		d.cells += n
	} else {
		d.empty = append(d.empty, e.id)
	}
	m.queue(d)
	e.queueSeq = d.queueSeq
	if d.cells >= maxIndicatedCells || len(d.empty) == maxEmptyAreas {
		m.flush()
	}
}

func (m *MME) queue(d *delivery) {
	if d.queueSeq != 0 {
		return
	}
	if len(m.unflushed) == 0 {
		m.env.At(m.env.Now().Add(maxBatchDelay), m.flush)
	}
	m.queueSeq++
	d.queueSeq = m.queueSeq
	m.unflushed = append(m.unflushed, d)
}

// flush sends all collected answers, in the order in which they came (TS 29.168 4.3.3C, 4.3.3D).
func (m *MME) flush() {
	for _, d := range m.unflushed {
		id := sbcap.MessageIdentifier(d.MessageID)
		serial := sbcap.SerialNumber(d.Serial)
		m.toEveryCBC(func(c ies.SBc) sbcap.Message {
			if d.request == node.Write {
				return &sbcap.WriteReplaceWarningIndication{MessageIdentifier: id, SerialNumber: serial,
					BroadcastScheduledAreaList: c.Scheduled(d.areas), BroadcastEmptyAreaList: ies.Map(d.empty, c.ENB)}
			}
			return &sbcap.StopWarningIndication{MessageIdentifier: id, SerialNumber: serial,
				BroadcastCancelledAreaList: c.Cancelled(d.areas), BroadcastEmptyAreaList: ies.Map(d.empty, c.ENB)}
		})
		d.indicated = true
		d.queueSeq = 0
		d.areas = ies.AreaReport{}
		d.cells = 0
		d.empty = nil
	}
	m.unflushed = nil
}
