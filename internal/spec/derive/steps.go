package derive

import (
	"bytes"
	"fmt"
	"strings"
	"time"

	"github.com/pwslab/pwslab/internal/spec/logic"
	"github.com/pwslab/pwslab/internal/spec/reason"
)

// Times that leave room for a real handset.
const (
	searchTime    = time.Minute     // to start up or find a cell, and send the first message
	switchOffTime = 6 * time.Second // a UE tries for 5 s to detach
	settleTime    = time.Second     // for a message or a release to arrive
)

// stepWriter writes the steps of a test.
type stepWriter struct {
	out       *bytes.Buffer
	clause    string
	countBits int
	area      int

	settle    time.Duration // to pass before the next stimulus
	waited    logic.Range   // for timers whose expiry shows nothing
	expecting bool          // the last step was an expectation
}

func (w *stepWriter) write(test reason.Test) {
	fmt.Fprintf(w.out, "\nsteps:\n  # Preamble: the UE is %s. The MME sends nothing of its own.\n", test.Situation)
	w.step("hold: ue-1")
	for i, step := range test.Steps {
		switch i {
		case test.Preamble:
			w.out.WriteString("\n  # Bring the condition about.\n")
		case test.Condition + 1:
			w.out.WriteString("\n  # See what the UE has made of it.\n")
		}
		if step.IsWait() && step.Pause == 0 {
			w.await(step)
			continue
		}
		w.stimulate(step.Stimulus)
		w.answers(step)
	}
}

func (w *stepWriter) step(format string, args ...any) {
	line := fmt.Sprintf(format, args...)
	w.expecting = strings.HasPrefix(line, "expect")
	fmt.Fprintf(w.out, "  - %s\n", line)
}

func (w *stepWriter) comment(format string, args ...any) {
	fmt.Fprintf(w.out, "  # "+format+".\n", args...)
}

// expect writes an expectation. One that is a part of the verdict names the clause.
func (w *stepWriter) expect(sent reason.Sent, within time.Duration) {
	if sent.Decisive {
		w.step("expect: {%s, within: %s, clause: %s}", received(sent), logic.Duration(within), w.clause)
	} else {
		w.step("expect: {%s, within: %s}", received(sent), logic.Duration(within))
	}
}

func (w *stepWriter) expectNo(message string, during time.Duration) {
	w.step("expect_no: {%s, for: %s, clause: %s}", received(reason.Sent{Name: message}), logic.Duration(during), w.clause)
}

func (w *stepWriter) stimulate(s reason.Stimulus) {
	if w.waited.Most > 0 {
		w.step("wait: %s", logic.Duration(reason.Window(w.waited).Most))
	} else if w.settle > 0 && s.Pause == 0 {
		w.step("wait: %s", logic.Duration(w.settle))
	}
	w.waited, w.settle = logic.Range{}, settleTime
	switch s.Event.Kind {
	case logic.Expire:
		w.step("wait: %s", logic.Duration(s.Pause))
		w.settle = 0
	case logic.Wrap:
		last := 1<<w.countBits - 1
		w.step("nas_count: {ue: ue-1, downlink: %d}", last)
		w.step("wait: %s", logic.Duration((time.Duration(last/255)*time.Millisecond + 4*time.Second).Round(time.Second)))
		w.step("send_nas: %s", sendNAS(s.Message))
	case logic.Receive:
		w.step("send_nas: %s", sendNAS(s.Message))
		if s.ThenRelease {
			w.step("release: {ue: ue-1, from: mme-a}")
		}
	case logic.Release:
		w.step("release: {ue: ue-1, from: mme-a}")
	case logic.Page:
		w.step("page: ue-1")
	case logic.NewArea:
		w.area++
		w.step("move: {ue: ue-1, to: cell-%d}", w.area)
	case logic.SwitchOn:
		w.step("power_on: ue-1")
	case logic.SwitchOff:
		w.step("power_off: ue-1")
		w.settle = switchOffTime
	case logic.LosePower:
		w.step("restart: ue-1")
	default:
		w.step("%s", wish(s))
	}
}

// wish returns the step by which the user asks for a procedure.
func wish(s reason.Stimulus) string {
	switch {
	case s.Event.Name == "detach":
		return "detach: ue-1"
	case s.Emergency:
		return "connect: {ue: ue-1, emergency: true}"
	}
	return "connect: ue-1"
}

// answers writes what the UE sends at once, and what it must not.
func (w *stepWriter) answers(step reason.Step) {
	within := reason.AnswerTime
	switch step.Event.Kind {
	case logic.SwitchOn, logic.LosePower, logic.NewArea:
		within = searchTime
	case logic.Page:
		within = 2 * reason.AnswerTime // a paging cycle may pass first
	default:
	}
	for _, sent := range step.Sent {
		if sent.Decisive {
			w.comment("Verdict: %s", sent)
		}
		w.expect(sent, within)
		w.settle = 0
	}
	for _, name := range step.Absent {
		w.comment("Verdict: no %s", name)
		w.expectNo(name, within)
		w.settle = 0
	}
}

// await writes a wait for the UE's timers.
func (w *stepWriter) await(step reason.Step) {
	before := w.waited
	w.waited = logic.Range{Least: before.Least + step.Elapsed.Least, Most: before.Most + step.Elapsed.Most}
	due := w.waited
	w.settle = 0
	for _, name := range step.Absent {
		w.comment("Verdict: no %s", name)
		w.expectNo(name, before.Most+step.AbsentFor)
		w.waited = logic.Range{}
	}
	if len(step.Sent) == 0 {
		return
	}
	w.waited = logic.Range{}
	sent, window := step.Sent[0], reason.Window(due)
	if !sent.Decisive {
		w.step("wait: %s", logic.Duration(window.Least))
		w.expect(sent, window.Most-window.Least)
		return
	}
	w.comment("Verdict: %s after %s", sent, due)
	if w.expecting && window.Least > settleTime { // so that "within" counts from here
		w.step("wait: %s", logic.Duration(settleTime))
		window = logic.Range{Least: window.Least - settleTime, Most: window.Most - settleTime}
	}
	if window.Least > 0 {
		w.expectNo(sent.Name, window.Least)
	}
	w.expect(sent, window.Most)
}
