package tally

import (
	"slices"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

// setupFailed stands beside the kinds of fault for an S1 Setup that the MME refused.
const setupFailed model.FaultKind = "s1_setup_failure"

// Unseen is the kind of a fault event which says that the events of an eNB, its cells and their UEs
// do not arrive, since its daemon is lost. Only a heal event of the same kind ends it.
const Unseen model.FaultKind = "unseen"

// unobserved is the cause for cells and UEs that were [Unseen].
var unobserved = cause{summary.Unknown, "the daemon of its eNB could not be followed"}

// A fault is one that a node, a cell, a UE or a link had for some time.
type fault struct {
	model.Target
	kind        model.FaultKind
	from, until lte.Time // until is Never while it lasts
}

// faultLog remembers the faults of a run. Those of a link are filed under both ends.
type faultLog struct {
	byNode map[node.Name][]*fault
	active []*fault // but for those of UEs, oldest first
}

func (l *faultLog) begin(target model.Target, kind model.FaultKind, at lte.Time) *fault {
	for _, f := range l.byNode[target.Node] {
		if f.Target == target && f.kind == kind && f.until == lte.Never {
			return f
		}
	}
	f := &fault{target, kind, at, lte.Never}
	if l.byNode == nil {
		l.byNode = map[node.Name][]*fault{}
	}
	l.byNode[f.Node] = append(l.byNode[f.Node], f)
	if f.Peer != "" {
		l.byNode[f.Peer] = append(l.byNode[f.Peer], f)
	}
	if kind != model.Loss && kind != Unseen {
		l.active = append(l.active, f)
	}
	return f
}

// end ends those faults of a node, or of its link to a peer, that pass a test.
func (l *faultLog) end(name, peer node.Name, at lte.Time, ends func(model.FaultKind) bool) {
	ended := false
	for _, f := range l.byNode[name] {
		same := f.Target == model.Target{Node: name, Peer: peer} || f.Target == model.Target{Node: peer, Peer: name}
		if same && f.until == lte.Never && ends(f.kind) {
			f.until = at
			ended = true
		}
	}
	if ended {
		l.active = slices.DeleteFunc(l.active, func(f *fault) bool { return f.until != lte.Never })
	}
}

// during returns the first of some kinds of fault that a node itself had between two times, or "".
func (l *faultLog) during(name node.Name, from, until lte.Time, kinds ...model.FaultKind) model.FaultKind {
	for _, f := range l.byNode[name] {
		if f.Peer == "" && f.from <= until && f.until > from && slices.Contains(kinds, f.kind) {
			return f.kind
		}
	}
	return ""
}

// faulted takes a fault, heal or restart event, or the answer to an S1 Setup.
func (t *Tally) faulted(e *node.Event) {
	target := model.Target{Node: e.Node, Peer: e.Peer}
	switch {
	case e.Type == node.Fault:
		t.hinderUnderWay(t.faults.begin(target, model.FaultKind(e.Kind), e.At))
	case e.Type == node.Heal && e.Kind == string(Unseen):
		t.faults.end(e.Node, "", e.At, func(k model.FaultKind) bool { return k == Unseen })
	case e.Type == node.Heal:
		injected := func(k model.FaultKind) bool { return k != setupFailed && k != Unseen }
		t.faults.end(e.Node, e.Peer, e.At, injected)
		if e.Peer == "" {
			t.endCellFaults(e, injected)
		}
	case e.Type == node.Restart:
		cured := func(k model.FaultKind) bool { return k == model.Down || k == model.PWSFailure }
		t.faults.end(e.Node, "", e.At, cured)
		t.endCellFaults(e, cured)
		t.hinderUnderWay(&fault{Target: target, kind: model.Down})
	case e.Message == "S1SetupFailure":
		t.faults.begin(target, setupFailed, e.At)
	case e.Message == "S1SetupResponse":
		t.faults.end(e.Node, e.Peer, e.At, func(k model.FaultKind) bool { return k == setupFailed })
	}
}

// endCellFaults ends faults in the cells of the event's node, if that is an eNB.
func (t *Tally) endCellFaults(e *node.Event, ends func(model.FaultKind) bool) {
	if enb := t.net.ENB(e.Node); enb != nil {
		for i := range enb.Cells {
			t.faults.end(enb.Cells[i].Name, "", e.At, ends)
		}
	}
}
