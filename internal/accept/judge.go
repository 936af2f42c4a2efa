package accept

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/accept/bind"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

// judge gives the verdict. A failure stands even if the case could not be finished.
func (t *trial) judge(r *Result) {
	r.Unstopped = t.problems
	t.setStaleAside(r)
	met, obstacle := t.judgeSteps(r)
	if t.feed != nil {
		obstacle = cmp.Or(t.feed.judge(r), obstacle)
	}
	if t.session.bench.Device.UE == nil { // the S1AP around its messages is the eNB's
		obstacle = cmp.Or(obstacle, t.judgeConduct(r))
		t.judgeEncodings(r)
	}
	obstacle = cmp.Or(t.setupError, t.runError, obstacle)
	switch {
	case len(r.Failures) > 0:
		r.fail()
	case obstacle != nil:
		r.decide(Inconclusive, obstacle.Error())
	case len(t.problems) > 0:
		r.decide(Inconclusive, t.problems[0])
	case len(r.Unseen) > 0:
		r.decide(Pass, fmt.Sprintf("%s met; %d more cannot be seen from outside", requirements(met), len(r.Unseen)))
	default:
		r.decide(Pass, requirements(met)+" met")
	}
}

func (r *Result) fail() {
	reason := r.Failures[0].AsFailure()
	if more := len(r.Failures) - 1; more > 0 {
		reason += fmt.Sprintf(" (and %d more)", more)
	}
	r.decide(Fail, reason)
}

func requirements(n int) string {
	if n == 1 {
		return "1 requirement"
	}
	return fmt.Sprint(n, " requirements")
}

// judgeSteps stops at the first obstacle, since the steps after it no longer test what they were written for.
func (t *trial) judgeSteps(r *Result) (met int, obstacle error) {
	if t.summary == nil {
		return 0, nil
	}
	for i, step := range t.summary.Steps {
		check := t.Checks[i]
		j := t.judgements[i]
		switch {
		case step.Verdict == summary.Skipped:
			return met, errors.New("the case ended before its last step")
		case t.loss != nil && t.loss.At <= step.At:
			return met, fmt.Errorf("the link between %s and the device ended at %d ms: %s", t.loss.Node, t.loss.At, t.loss.Reason)
		case check.Standing == bind.Precondition && !step.Passed:
			detail, _, _ := strings.Cut(step.Detail, "\n")
			return met, fmt.Errorf("the case could not go on after %s: %s", textfile.Quote(step.Text), detail)
		case check.Standing == bind.Precondition:
		case step.Passed:
			r.Remarks = append(r.Remarks, t.choicesMissed(j)...)
			if check.Standing == bind.Shall {
				met++
			}
		case check.Standing == bind.Choice:
			r.Remarks = append(r.Remarks, t.explain(j)...)
		case t.lags[i] > t.Scenario.Steps[i].Expect.Within/2 && len(j.Events) == 0:
			return met, fmt.Errorf("this computer kept pwslab waiting for %v, so it may have missed the device's answer", t.lags[i])
		case t.undeclaredFeature(i) != nil:
			return met, t.undeclaredFeature(i)
		case t.Scenario.Steps[i].Expect.None && r.faultsAFieldOf(&j.Events[0]): // the answer that was wanted, and not a second one
		default:
			r.Failures = append(r.Failures, t.explain(j)...)
		}
	}
	return met, nil
}

func (r *Result) faultsAFieldOf(e *node.Event) bool {
	return slices.ContainsFunc(r.Failures, func(f Finding) bool { return f.Field != "" && f.At == e.At && bytes.Equal(f.Bytes, e.Bytes) })
}

// undeclaredFeature excuses a missing message if the device may lack the feature altogether.
func (t *trial) undeclaredFeature(step int) error {
	x := t.Scenario.Steps[step].Expect
	for _, feature := range t.Assumed {
		info := feature.Info()
		wanted := slices.Contains(info.Signs, bind.Message(x)) || x.Event == node.Confirmed && feature == model.FeatureIndications
		shown := slices.ContainsFunc(t.events, func(e node.Event) bool { return t.fromDevice(&e) && slices.Contains(info.Signs, e.Message) })
		if wanted && !shown {
			return fmt.Errorf("the device sent no %s, which are optional; declare them in the bench with features: {%s: true} or false", info.Title, feature)
		}
	}
	return nil
}

// finding begins one about a step, and the event that it concerns, if any.
func (t *trial) finding(j play.Judgement, e *node.Event) Finding {
	step := &t.Scenario.Steps[j.Step]
	f := Finding{Clause: t.Checks[j.Step].Clause, Line: step.At.Line, At: j.Until, Message: bind.Message(step.Expect)}
	if e != nil {
		f.At = e.At
		f.Bytes = e.Bytes
		f.Message = cmp.Or(f.Message, e.Message)
	}
	if f.Message == "" {
		f.Message = strings.TrimSpace(fmt.Sprintf("%s %s", step.Expect.Node, step.Expect.Event))
	}
	return f
}

func (t *trial) differences(j play.Judgement, x *model.Expectation, e *node.Event) (findings []Finding) {
	for _, d := range x.Differences(e) {
		f := t.finding(j, e)
		f.Field = strings.TrimPrefix(strings.TrimPrefix(d.Field, "ies"), ".")
		f.Want = plain(d.Want)
		f.Got = plain(d.Got)
		findings = append(findings, f)
	}
	return findings
}

// plain makes a JSON value fit for a sentence.
func plain(value string) string {
	if value == "absent" {
		return "none"
	}
	return textfile.Clip(strings.ReplaceAll(value, `"`, ""), 300, "…")
}

func (t *trial) choicesMissed(j play.Judgement) (remarks []Finding) {
	exact := t.Checks[j.Step].Exact
	for i := range j.Events {
		e := &j.Events[i]
		remarks = append(remarks, t.differences(j, exact, e)...)
		if took := e.At.Sub(j.Since); exact.Choice.Has("within") && took > exact.Within {
			f := t.finding(j, e)
			f.Want = fmt.Sprint("it within ", exact.Within)
			f.Got = fmt.Sprint("it after ", took)
			remarks = append(remarks, f)
		}
	}
	return remarks
}

// explain tells how an expectation was missed.
func (t *trial) explain(j play.Judgement) []Finding {
	x := t.Scenario.Steps[j.Step].Expect
	if x.None {
		f := t.finding(j, &j.Events[0])
		f.Want = "none"
		f.Got = "one at " + string(j.Events[0].Node)
		return []Finding{f}
	}
	like, other := t.nearest(j, x)
	if like != nil {
		return t.differences(j, x, like)
	}
	f := t.finding(j, other)
	f.Want = fmt.Sprint("one within ", x.Within)
	f.Got = "none"
	if x.Count > 1 {
		f.Want = fmt.Sprint(x.Count, " within ", x.Within)
		f.Got = "fewer"
	}
	if x.Node != "" && x.Event == node.Recv {
		f.Want += " at " + string(x.Node)
	}
	if other != nil {
		f.Got = strings.TrimSpace(other.Message+" "+other.Cause) + " instead"
	}
	return []Finding{f}
}

// nearest returns the unclaimed event of the wanted sort that differs least, and an answer that came in its place.
func (t *trial) nearest(j play.Judgement, x *model.Expectation) (like, other *node.Event) {
	fewest := 0
	for i := range t.events {
		e := &t.events[i]
		inSight := e.At >= j.Since && e.At <= j.Until && e.Type == x.Event && (x.Node == "" || x.Node == e.Node)
		if !inSight || e.Type == node.Recv && !t.fromDevice(e) || t.isClaimed(e) {
			continue
		}
		if wanted := bind.Message(x); wanted != "" && wanted != e.Message {
			unprompted := bind.Unprompted(e) || t.feed != nil && t.feed.isStray(e)
			if other == nil && !unprompted && (isRefusal(wanted) || isRefusal(e.Message)) {
				other = e
			}
			continue
		}
		if n := len(x.Differences(e)); n > 0 && (like == nil || n < fewest) {
			like = e
			fewest = n
		}
	}
	return like, other
}

// isRefusal reports whether a message takes the place of a response.
func isRefusal(message string) bool {
	return message == "ErrorIndication" || strings.HasSuffix(message, "Failure")
}

func (t *trial) isClaimed(e *node.Event) bool {
	same := func(c node.Event) bool {
		return c.At == e.At && c.Node == e.Node && c.Type == e.Type && bytes.Equal(c.Bytes, e.Bytes)
	}
	for step, j := range t.judgements {
		if !t.Scenario.Steps[step].Expect.None && slices.ContainsFunc(j.Events, same) {
			return true
		}
	}
	return false
}
