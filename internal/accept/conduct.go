package accept

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/internal/accept/bind"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// An exchange is a request about a warning, and the clause by which its response names that warning.
type exchange struct {
	protocol          node.Protocol
	request, response string
	clause            string
}

var exchanges = []exchange{
	{node.S1AP, "WriteReplaceWarningRequest", "WriteReplaceWarningResponse", "TS 36.413 9.1.13.2"},
	{node.S1AP, "KillRequest", "KillResponse", "TS 36.413 9.1.13.4"},
	{node.SBcAP, "WriteReplaceWarningRequest", "WriteReplaceWarningResponse", "TS 29.168 4.3.4.2.2"},
	{node.SBcAP, "StopWarningRequest", "StopWarningResponse", "TS 29.168 4.3.4.2.4"},
}

// judgeConduct looks at what the device sent beside what the steps asked about.
func (t *trial) judgeConduct(r *Result) (obstacle error) {
	if t.flooded {
		return fmt.Errorf("the case had more than %d events, and the later ones were not judged", maxEvents)
	}
	explained := len(r.Failures) > 0
	for i := range t.events {
		e := &t.events[i]
		if !t.fromDevice(e) {
			continue
		}
		r.Failures = appendNew(r.Failures, t.judgeReference(e))
		if e.Message == "ErrorIndication" && !explained && !t.isClaimed(e) {
			obstacle = cmp.Or(obstacle, t.judgeStrayError(r, e))
		}
	}
	return obstacle
}

// judgeReference fails a response that names a warning which no request has named.
func (t *trial) judgeReference(response *node.Event) []Finding {
	i := slices.IndexFunc(exchanges, func(x exchange) bool { return x.protocol == response.Protocol && x.response == response.Message })
	if i < 0 || response.MessageID == 0 { // a missing identifier is a fault of the encoding
		return nil
	}
	var last *node.Event
	for j := range t.events {
		e := &t.events[j]
		if e.Type != node.Send || e.Node != response.Node || e.Message != exchanges[i].request || e.At > response.At {
			continue
		}
		if e.Reference() == response.Reference() || e.MessageID == 0 || e.Serial == 0 { // a faulty request may name none
			return nil
		}
		last = e
	}
	if last == nil {
		return nil
	}
	words := func(e *node.Event) string { return fmt.Sprintf("%d and 0x%04X", e.MessageID, uint16(e.Serial)) }
	return []Finding{{
		Clause: exchanges[i].clause, Message: response.Message, Field: "Message Identifier and Serial Number",
		Want: "those of the request, " + words(last), Got: words(response), At: response.At, Bytes: response.Bytes,
	}}
}

// judgeStrayError deals with an Error Indication that no step expected. A slow
// device may have sent it for a message that it must not answer, after the watch had ended.
func (t *trial) judgeStrayError(r *Result, e *node.Event) error {
	for step, check := range t.Checks {
		j, judged := t.judgements[step]
		if !judged || check.Standing != bind.Shall {
			continue
		}
		x := t.Scenario.Steps[step].Expect
		late := e.At > j.Until && e.At.Sub(j.Since) <= t.session.bench.AnswerTimeout
		if x.None && late && x.Match(e) && !t.mayAnswer(e, j.Until) {
			return fmt.Errorf("an Error Indication came %v after the watch for one had ended; run the case again with a larger margin", e.At.Sub(j.Until))
		}
	}
	if !t.mayAnswer(e, 0) {
		stray := Finding{Message: e.Message, Want: "none", Got: "one at " + string(e.Node), At: e.At, Bytes: e.Bytes}
		r.Remarks = appendNew(r.Remarks, []Finding{stray})
	}
	return nil
}

// mayAnswer reports whether a message may be what a step wanted in another form, of those that began since then.
func (t *trial) mayAnswer(e *node.Event, since lte.Time) bool {
	for step, j := range t.judgements {
		missed := !t.Scenario.Steps[step].Expect.None && len(j.Events) == 0
		if missed && j.Since >= since && j.Since <= e.At && e.At <= j.Until {
			return true
		}
	}
	return false
}
