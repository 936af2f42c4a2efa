package accept

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/accept/bind"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/node"
)

// This file holds what a CBC must keep to in every case.

const (
	clauseManagement = "TS 23.041 5"
	clauseSerial     = "TS 23.041 9.4.1.2.1"
	clauseIdentifier = "TS 23.041 9.4.1.2.2"
	clauseScheme     = "TS 23.038 5"
	clausePadding    = "TS 23.038 6.1.2.2"
	clauseError      = "TS 29.168 4.3.3B"
)

type broadcast struct {
	cell node.Name
	cbs.Reference
}

type airState struct {
	warning  string
	finished bool // it has had all the broadcasts that the CBC asked for
}

// air is what the cells broadcast of the case's alerts.
type air struct {
	broadcasts map[broadcast]airState
	findings   []Finding
}

func (f *feed) noteBroadcast(e *node.Event, a *alert) {
	b := broadcast{e.Node, e.Reference()}
	name := a.order.Version.Warning
	switch {
	case e.Type == node.BroadcastStart:
		f.broadcasts[b] = airState{warning: name}
		if !slices.Contains(f.namesOf(a.ordered), e.Node) {
			f.findings = appendNew(f.findings, []Finding{{
				Clause: clauseManagement, Message: "the area of " + name, At: e.At,
				Want: "only the cells that the alert's polygons touch", Got: string(e.Node) + " too",
			}})
		}
	case e.Reason == "done":
		f.broadcasts[b] = airState{warning: name, finished: true}
	default:
		delete(f.broadcasts, b)
	}
}

// namesOf returns the case's names for those cells of the plan that it runs.
func (f *feed) namesOf(cells []bind.PlanCell) (names []node.Name) {
	for _, e := range f.trial.Scenario.Network.ENBs {
		for _, c := range e.Cells {
			if slices.ContainsFunc(cells, func(p bind.PlanCell) bool { return p.ECGI == c.ECGI }) {
				names = append(names, c.Name)
			}
		}
	}
	return names
}

// hasStep reports whether some action of the case passes a test.
func (t *trial) hasStep(test func(*model.Action) bool) bool {
	return slices.ContainsFunc(t.Scenario.Steps, func(s model.Step) bool { return s.Action != nil && test(s.Action) })
}

// awaitOrderedAir wants the cells to end up with just what was ordered, by whichever requests.
// It passes over a case that was cut short, or in which a fault stands in the CBC's way.
func (f *feed) awaitOrderedAir(ctx context.Context, stage play.Stage) {
	t := f.trial
	if ctx.Err() != nil || t.hasStep(func(a *model.Action) bool { return a.Restart != "" || a.Fault != nil && a.Fault.Kind != model.Slow }) {
		return
	}
	err := stage.Run(ctx, stage.Now().Add(t.session.bench.AnswerTimeout), func() bool { return len(f.airDifferences()) == 0 })
	if err != nil || t.loss != nil {
		return
	}
	for _, d := range f.airDifferences() {
		d.At = stage.Now()
		f.findings = append(f.findings, d)
	}
}

func (f *feed) airDifferences() (findings []Finding) {
	for name, a := range f.alerts {
		var want, got []string
		current := a.order.Version.Reference
		if current == nil {
			continue // it was never sent, which a step has found
		}
		if a.order.Type != bind.Cancel {
			for _, cell := range f.namesOf(a.order.Cells) {
				if !f.broadcasts[broadcast{cell, *current}].finished {
					want = append(want, broadcast{cell, *current}.String())
				}
			}
		}
		for b, state := range f.broadcasts {
			if state.warning == name && !state.finished {
				got = append(got, b.String())
			}
		}
		if listed(want) != listed(got) {
			findings = append(findings, Finding{Clause: f.trial.Clause, Message: "the broadcasts of " + name + " at the end", Want: listed(want), Got: listed(got)})
		}
	}
	slices.SortFunc(findings, func(a, b Finding) int { return strings.Compare(a.Message, b.Message) })
	return findings
}

func (b broadcast) String() string { return fmt.Sprintf("0x%04X in %s", uint16(b.Serial), b.cell) }

func listed(items []string) string {
	if len(items) == 0 {
		return "none"
	}
	return strings.Join(slices.Sorted(slices.Values(items)), ", ")
}

// judge puts the faults of requests first, since they also make steps miss what they expect. An error is an obstacle.
func (f *feed) judge(r *Result) error {
	var failures []Finding
	for i := range f.requests {
		broken, remarks := f.judgeRequest(i)
		failures = appendNew(failures, broken)
		r.Remarks = appendNew(r.Remarks, remarks)
	}
	obstacle := f.unmetAssumption()
	if obstacle != nil { // the steps did not test what they were written for
		r.Failures = nil
	}
	r.Failures = slices.Concat(failures, f.trial.needlessErrors(), r.Failures, f.findings)
	return obstacle
}

func (f *feed) judgeRequest(index int) (failures, remarks []Finding) {
	q := &f.requests[index]
	about := func(clause, field, want, got string) Finding {
		return Finding{Clause: clause, Message: q.Message, Field: field, Want: plain(want), Got: plain(got), At: q.At, Bytes: q.Bytes}
	}
	const content = "Warning-Message-Content"
	decoded := bind.StartIn(&q.Event)
	if decoded == nil {
		return nil, nil
	}
	want := q.version.Text
	message, err := bind.TextOf(decoded)
	switch padding, isLonger := strings.CutPrefix(message.Text, want); {
	case err != nil:
		failures = append(failures, about(clauseScheme, content, "contents that fit the Data Coding Scheme", err.Error()))
	case isLonger && padding != "" && strings.Trim(padding, "@") == "":
		failures = append(failures, about(clausePadding, content, "carriage returns as padding", "zero bits, which read as "+padding+" after the text"))
	case message.Text != want:
		failures = append(failures, about(clauseManagement, content, want, message.Text))
	case !cbs.SameLanguage(message.Language, q.version.Language):
		remarks = append(remarks, about("", "Data-Coding-Scheme", "the language "+q.version.Language, cmp.Or(message.Language, "none")))
	}
	if !q.MessageID.IsTest() {
		status := string(f.trial.session.bench.CAP.Status)
		failures = append(failures, about(clauseIdentifier, "Message-Identifier", "one for tests and exercises, since the alert's status is "+status, fmt.Sprint(uint16(q.MessageID))))
	}
	if q.version.Additional() && q.MessageID == q.MessageID.LocalLanguage() {
		remarks = append(remarks, about("", "Message-Identifier", "one for additional languages", fmt.Sprint(uint16(q.MessageID))))
	}
	if f.lacksIndicationRequest(q) && !slices.Contains(f.trial.Assumed, model.FeatureIndications) {
		failures = append(failures, about(f.trial.Clause, "Send-Write-Replace-Warning-Indication", "true", "absent"))
	}
	for _, other := range f.requests[:index] {
		switch {
		case other.version == q.version || other.MessageID != q.MessageID:
		case other.Serial == q.Serial:
			failures = append(failures, about(clauseSerial, "Serial-Number", "a new one for a new text", "that of an earlier text, so handsets ignore it"))
		case other.version.Warning != q.version.Warning && other.Serial.Code() == q.Serial.Code() && other.Serial.Scope() == q.Serial.Scope():
			failures = append(failures, about(clauseSerial, "Serial-Number", "a message code for each alert", "that of "+other.version.Warning))
		}
	}
	return failures, remarks
}

func (f *feed) lacksIndicationRequest(q *request) bool {
	decoded := bind.StartIn(&q.Event)
	return q.version.Report && decoded != nil && decoded.SendWriteReplaceWarningIndication == nil
}

// unmetAssumption tells of a choice that is the CBC's to make, and that the case cannot do with.
func (f *feed) unmetAssumption() error {
	t := f.trial
	if len(f.requests) == 0 {
		return nil
	}
	if f.lacksIndicationRequest(&f.requests[0]) && slices.Contains(t.Assumed, model.FeatureIndications) {
		return fmt.Errorf("the CBC asked for no indications, which are optional; set it up to, or declare features: {%s: false} in the bench", model.FeatureIndications)
	}
	first := t.Scenario.Network.MMEs[0].Name
	if !slices.ContainsFunc(f.requests, func(q request) bool { return q.Node == first }) {
		return fmt.Errorf("the CBC chose %s, and the case's faults are in %s; set it up to prefer the plan's first MME", f.requests[0].Node, first)
	}
	return nil
}

// needlessErrors finds Error Indications in a case whose MMEs sent only correct messages, and in time.
func (t *trial) needlessErrors() (failures []Finding) {
	provoked := t.hasStep(func(a *model.Action) bool {
		return a.Send != nil || a.Fault != nil && a.Fault.Kind == model.Slow && t.Scenario.Network.ENB(a.Fault.Node) == nil
	})
	for i := range t.events {
		if e := &t.events[i]; !provoked && t.fromDevice(e) && e.Message == "ErrorIndication" {
			failures = appendNew(failures, []Finding{{
				Clause: clauseError, Message: e.Message, Want: "none, since the MMEs sent nothing faulty", Got: strings.TrimSpace("one " + e.Cause), At: e.At, Bytes: e.Bytes,
			}})
		}
	}
	return failures
}
