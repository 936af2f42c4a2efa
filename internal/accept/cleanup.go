package accept

import (
	"context"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/accept/bind"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

// leftovers is what a case has done to the device and its peers, and must undo.
type leftovers struct {
	warnings    []*sentWarning
	faults      []model.Target
	failedCells []*model.Cell

	cleaning bool
	problems []string // what could not be undone
}

// A sentWarning is one that went to the device, whatever became of it.
type sentWarning struct {
	cbs.Reference
	from     node.Name
	protocol node.Protocol
	answered bool // with a response
	accepted bool // by an MME, which so has passed it on
	rejected bool // an Error Indication came in place of one
	stopSent bool
	stopped  bool
}

// stopRequests has an entry for each protocol that carries warnings. Its request has no area, so it stops a warning everywhere.
var stopRequests = map[node.Protocol]func(cbs.Reference) ([]byte, error){
	node.S1AP: func(r cbs.Reference) ([]byte, error) {
		return s1ap.Encode(&s1ap.KillRequest{MessageIdentifier: s1ap.MessageIdentifier(r.MessageID), SerialNumber: s1ap.SerialNumber(r.Serial)})
	},
	node.SBcAP: func(r cbs.Reference) ([]byte, error) {
		return sbcap.Encode(&sbcap.StopWarningRequest{MessageIdentifier: sbcap.MessageIdentifier(r.MessageID), SerialNumber: sbcap.SerialNumber(r.Serial)})
	},
}

// track follows the warnings on the device's links.
func (l *leftovers) track(e *node.Event) {
	i := slices.IndexFunc(l.warnings, func(w *sentWarning) bool { return w.Reference == e.Reference() && w.protocol == e.Protocol })
	switch {
	case e.Type == node.Send && e.Message == "WriteReplaceWarningRequest" && e.MessageID.IsTest() && i < 0:
		l.warnings = append(l.warnings, &sentWarning{Reference: e.Reference(), from: e.Node, protocol: e.Protocol})
	case e.Type != node.Recv:
	case e.Message == "ErrorIndication":
		for _, w := range l.warnings {
			w.rejected = w.rejected || w.from == e.Node
		}
	case i < 0:
	case e.Message == "WriteReplaceWarningResponse":
		l.warnings[i].answered = true
		l.warnings[i].accepted = l.warnings[i].accepted || hasCause(e, sbcap.CauseMessageAccepted)
	case e.Message == "KillResponse":
		l.warnings[i].stopped = l.warnings[i].stopSent
	case e.Message == "StopWarningResponse":
		// An MME that keeps a list of warnings no longer knows one that has ended.
		gone := hasCause(e, sbcap.CauseMessageAccepted, sbcap.CauseValidMessageNotIdentified) || !l.warnings[i].accepted
		l.warnings[i].stopped = l.warnings[i].stopSent && gone
	}
}

// hasCause reports whether an SBc-AP response has one of the causes.
func hasCause(e *node.Event, causes ...sbcap.Cause) bool {
	if e.Protocol != node.SBcAP {
		return false
	}
	decoded, _ := sbcap.Decode(e.Bytes) // what does not decode has no cause
	switch m := decoded.(type) {
	case *sbcap.WriteReplaceWarningResponse:
		return slices.Contains(causes, m.Cause)
	case *sbcap.StopWarningResponse:
		return slices.Contains(causes, m.Cause)
	}
	return false
}

// mayBeLive reports whether the device may still broadcast the warning, or pass it on.
func (w *sentWarning) mayBeLive() bool { return !w.stopped && (w.answered || !w.rejected) }

// cleanUp stops every warning that went to the device, even one that a step has stopped in part.
func (t *trial) cleanUp(ctx context.Context, stage play.Stage) {
	const inFlight = 50 * lte.Subframe // for a warning that is still between pwslab's nodes
	bench := t.session.bench
	t.cleaning = true
	stage.Emit(node.Event{Node: node.Lab, Type: node.Notice, Reason: "the case is over, and cleans up"})
	await := func(most lte.Duration, done func() bool) {
		_ = stage.Run(ctx, stage.Now().Add(most), done) // ctx does not end
	}
	for _, target := range t.faults {
		_, _ = stage.Do(&model.Action{Heal: &target}) // if the fault could not be started, there is nothing to heal
	}
	await(inFlight, func() bool { return false })
	if t.feed != nil {
		t.problems = append(t.problems, t.feed.cancelAll(ctx, stage)...)
	}
	if slices.ContainsFunc(t.warnings, (*sentWarning).mayBeLive) {
		await(bench.SetupTimeout, func() bool { return stage.Awaited() == "" })
	}
	for _, w := range t.warnings {
		w.sendStop(stage, t.Device)
	}
	await(bench.AnswerTimeout, func() bool { return !slices.ContainsFunc(t.warnings, (*sentWarning).mayBeLive) })
	for _, w := range t.warnings {
		if w.mayBeLive() {
			t.problems = append(t.problems, fmt.Sprintf("the device did not confirm the stop of the test warning %d with the serial number 0x%04X", w.MessageID, uint16(w.Serial)))
		}
	}
	for _, cell := range t.failedCells {
		if err := t.awaitHook(ctx, stage, bind.HookCall{Name: model.HookRestoreCell, Cell: cell}); err != nil {
			t.problems = append(t.problems, fmt.Sprintf("%s was not restored: %v", cell.Name, err))
		}
	}
	// What the device still has to say of this case must not reach the next.
	if len(t.warnings)+len(t.failedCells) > 0 {
		await(bench.Margin/2, func() bool { return false })
	}
}

func (w *sentWarning) sendStop(stage play.Stage, device node.Name) {
	pdu, err := stopRequests[w.protocol](w.Reference)
	if err == nil {
		_, err = stage.Do(&model.Action{Send: &model.Send{From: w.from, To: device, Bytes: pdu}})
	}
	w.stopSent = err == nil
}
