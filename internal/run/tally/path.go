package tally

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

// This file follows a warning from its sender to the cells, to tell why one never broadcast it.

// startDelay is how long after an MME's acceptance a healthy cell may begin: it waits for SIB1's next period of 80 ms.
const startDelay = 100 * lte.Subframe

// delayed is the weakest obstacle, since a request that is late may still fail for another reason.
var delayed = cause{summary.CellFailed, "its eNB, or the link to that, was too slow"}

// unlisted is all that an MME's trace tells. The eNB's own events may tell more.
var unlisted = cause{summary.NotBroadcast, "its eNB answered the request, and listed no cell"}

// submittedAt takes a submission at a CBC, or straight at an MME, which sends no response.
func (t *Tally) submittedAt(e *node.Event, w *warning) {
	for _, f := range t.faults.active {
		t.hinder(w, f, "")
	}
	for _, other := range t.claims[e.Reference()] {
		if other.warning != w && (other.text != "" && e.Text != "" || other.kind != "" && e.WarningType != "") {
			w.repeats(other.warning)
		}
	}
	mme := t.net.MME(e.Node)
	if mme == nil {
		return
	}
	w.Direct = mme.Name
	if kind := t.faults.during(mme.Name, e.At, e.At, model.Silent, model.Refuse, model.Slow); kind != "" {
		w.Refusals[mme.Pool] = string(mme.Name) + " had the fault " + string(kind)
	} else {
		t.accept(w, mme, e.At)
	}
}

// repeats notes the cells that will drop the request, since they broadcast its reference already (TS 36.413 8.12.1.2).
func (w *warning) repeats(other *warning) {
	for cell, sibs := range other.running {
		if sibs > 0 {
			w.hinder(cell, cause{summary.Duplicate, "the cell was broadcasting this identifier and serial number already"})
		}
	}
}

// answered takes what a CBC or an MME says of a request to broadcast.
func (t *Tally) answered(e *node.Event) {
	for _, w := range t.about(e) {
		mme := t.net.MME(cmp.Or(e.Peer, e.Node))
		switch {
		case e.Type == node.Undelivered:
			w.Refusals[e.Pool] = e.Reason
		case mme == nil:
		case e.Type == node.Accepted:
			t.accept(w, mme, e.At)
			t.hinderTACs(w, mme, e.UnknownTACs)
		case e.Type == node.Trace:
			t.traced(w, mme, e)
		case w.Refusals[mme.Pool] != "":
		case e.Type == node.Timeout:
			w.Refusals[mme.Pool] = string(mme.Name) + " " + cmp.Or(e.Reason, "did not answer in time")
		case e.Type == node.Refused:
			w.Refusals[mme.Pool] = string(mme.Name) + " refused with " + cmp.Or(e.Cause, e.Reason)
		}
	}
}

// about returns the warning that an event names, or else all that have had its reference.
func (t *Tally) about(e *node.Event) (warnings []*warning) {
	if w := t.byName[e.Warning]; w != nil {
		return []*warning{w}
	}
	for _, c := range t.claims[e.Reference()] {
		warnings = append(warnings, c.warning)
	}
	return warnings
}

func (t *Tally) accept(w *warning, mme *model.MME, at lte.Time) {
	w.Accepted[mme.Pool] = at
	for _, f := range t.faults.active {
		t.hinder(w, f, mme.Name)
	}
}

// traced takes an MME's trace. It proves that the MME took the request, even if no CBC heard so.
func (t *Tally) traced(w *warning, mme *model.MME, e *node.Event) {
	if _, accepted := w.Accepted[mme.Pool]; !accepted {
		t.accept(w, mme, e.At)
	}
	if e.Answered < e.Asked {
		return // it does not say which of the failed eNBs answered
	}
	for _, name := range e.FailedENBs {
		t.hinderENB(w, t.net.ENB(name), unlisted)
	}
}

// noticed takes a notice about a warning: that a cell has no room, or that an MME refused a request that came from no CBC.
func (t *Tally) noticed(e *node.Event) {
	if detail, ok := strings.CutPrefix(e.Reason, node.NotBroadcast); ok {
		if cell, known := t.cells.find(e.Node); known && t.meant(e, cell) != nil {
			t.meant(e, cell).Obstacles[cell] = cause{summary.NotBroadcast, detail}
		}
		return
	}
	for _, w := range t.about(e) {
		if w.Direct == e.Node && strings.HasPrefix(e.Reason, model.RefusedNotice) {
			pool := t.net.MME(e.Node).Pool
			delete(w.Accepted, pool)
			w.Refusals[pool] = string(e.Node) + " " + e.Reason
		}
	}
}

// hinderUnderWay applies a new fault to the warnings that an MME has just passed on.
func (t *Tally) hinderUnderWay(f *fault) {
	for _, w := range t.warnings {
		if w.underWay(t.now) {
			t.hinder(w, f, "")
		}
	}
}

func (w *warning) underWay(now lte.Time) bool {
	for _, at := range w.Accepted {
		if now <= at.Add(startDelay) {
			return true
		}
	}
	return false
}

// enbObstacles says what each fault of an eNB does to a request.
var enbObstacles = map[model.FaultKind]cause{
	model.Down:       {summary.CellFailed, "its eNB was down"},
	model.Silent:     {summary.CellFailed, "its eNB was silent"},
	model.Refuse:     {summary.CellFailed, "its eNB refused the request"},
	model.PWSFailure: {summary.CellFailed, "it had a PWS failure"},
	model.Slow:       delayed,
}

// linkObstacles does the same for the link between an eNB and the MME that took the request.
var linkObstacles = map[model.FaultKind]cause{
	model.Cut:   {summary.CellFailed, "the link from the MME to its eNB was cut"},
	setupFailed: {summary.CellFailed, "the MME had refused the S1 Setup of its eNB"},
	model.Slow:  delayed,
}

// hinder notes the cells from which a fault keeps a request that goes through an MME, if that is known.
func (t *Tally) hinder(w *warning, f *fault, mme node.Name) {
	switch {
	case f.Peer == "" && t.net.Role(f.Node) == node.RoleCell:
		if f.kind == model.PWSFailure {
			w.hinder(t.cells.of(f.Node), enbObstacles[f.kind])
		}
	case f.Peer == "":
		t.hinderENB(w, t.net.ENB(f.Node), enbObstacles[f.kind])
	case f.Peer == mme:
		t.hinderENB(w, t.net.ENB(f.Node), linkObstacles[f.kind])
	case f.Node == mme:
		t.hinderENB(w, t.net.ENB(f.Peer), linkObstacles[f.kind])
	}
}

func (t *Tally) hinderENB(w *warning, enb *model.ENB, c cause) {
	if enb == nil || c.Code == "" {
		return
	}
	for i := range enb.Cells {
		w.hinder(t.cells.of(enb.Cells[i].Name), c)
	}
}

func (t *Tally) hinderTACs(w *warning, mme *model.MME, unknown []lte.TAC) {
	if len(unknown) == 0 {
		return
	}
	for i, c := range t.net.Cells() {
		if w.Cells[i]&inArea != 0 && slices.Contains(unknown, c.TAC) && slices.Contains(t.enbOf(i).MMEs, mme.Name) {
			w.hinder(i, cause{summary.NotBroadcast, "the MME knew no eNB in its tracking area"})
		}
	}
}

// hinder keeps the first obstacle between a request and a cell. It counts only if the cell never broadcasts the warning.
func (w *warning) hinder(cell int, c cause) {
	if old, has := w.Obstacles[cell]; w.Cells[cell]&reached == 0 && (!has || old == delayed) {
		w.Obstacles[cell] = c
	}
}

func (t *Tally) enbOf(cell int) *model.ENB {
	_, enb := t.net.Cell(t.net.Cells()[cell].Name)
	return enb
}

// whyNotBroadcast returns the cause for a cell that never broadcast a warning.
func (t *Tally) whyNotBroadcast(w *warning, cell int, enb *model.ENB) cause {
	switch {
	case w.Submitted == lte.Never:
		return cause{summary.NotSent, "the CBC kept it for a later start"}
	case w.Cells[cell]&inArea == 0:
		return cause{Code: summary.CellNotInArea}
	}
	if refusal, accepted := t.acceptance(w, cell, enb); !accepted {
		return cause{summary.NoMMEAccepted, refusal}
	}
	if c, has := w.Obstacles[cell]; has {
		return c
	}
	switch {
	case t.faults.during(enb.Name, w.Submitted, t.now, Unseen) != "":
		return unobserved
	case w.Direct != "" && !slices.Contains(enb.MMEs, w.Direct):
		return cause{summary.NotBroadcast, "its eNB has no link with " + string(w.Direct)}
	case w.underWay(t.now):
		return cause{Code: summary.RunEnded}
	}
	return cause{Code: summary.NotBroadcast}
}

// acceptance reports whether an MME of the eNB's pools took a request that included the cell, and if none did, why.
func (t *Tally) acceptance(w *warning, cell int, enb *model.ENB) (refusal string, accepted bool) {
	for _, name := range enb.MMEs {
		pool := t.net.MME(name).Pool
		if at, ok := w.Accepted[pool]; ok && (w.Cells[cell]&added == 0 || at >= w.Latest.At) {
			return "", true
		}
		refusal = cmp.Or(refusal, w.Refusals[pool])
	}
	if refusal == "" && w.Direct != "" {
		return "it was given to " + string(w.Direct) + ", with which the eNB has no link", false
	}
	return cmp.Or(refusal, "none had answered yet"), false
}
