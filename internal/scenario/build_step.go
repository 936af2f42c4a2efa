package scenario

import (
	"strings"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// ReadYAML checks that a step is one key before it reads that key.
func (r *rawStep) ReadYAML(n *value) {
	kinds := yamltree.Keys[rawStep]()
	if len(n.Pairs) == 0 {
		n.Failf("a step is one key with its value, such as wait: 10s; use one of %s", strings.Join(kinds, ", "))
	}
	if _, ok := spelling.Pick(n.Pairs[0].Key.Text, kinds); !ok {
		yamltree.UnknownKey(n.Pairs[0], "step", kinds)
	}
	if len(n.Pairs) > 1 {
		first, second := n.Pairs[0].Key, n.Pairs[1].Key
		second.Failf(`a step has one key, and this has both %s and %s; start a new step with "- ", or put %[2]s inside %[1]s`,
			first.Text, textfile.Excerpt(second.Text))
	}
	yamltree.DecodeKeys(n, r)
}

func (l *loader) step(f field[rawStep]) model.Step {
	r := &f.Value
	only := f.Pairs[0]
	kind, _ := spelling.Pick(only.Key.Text, yamltree.Keys[rawStep]())
	s := model.Step{At: f.Position, Text: kind + ": " + only.Value.String()}
	switch {
	case r.Wait.Given():
		s.Wait = new(lte.Duration(r.Wait.Value))
		l.runTime += *s.Wait
	case r.Expect.Given(), r.ExpectNo.Given():
		s.Expect = l.expectation(only.Value, r.ExpectNo.Given())
		l.runTime += s.Expect.Within
	default:
		s.Action = l.action(f.Node, r.ActionSpec)
	}
	if l.runTime > maxRunTime {
		f.Failf("the steps up to here take more than %dh; shorten them", maxRunTime/lte.Hour)
	}
	return s
}

const capFile model.Key = "cap.file"

// action has the model check a step, and then does what only a scenario can: read a file, or expect a violation.
func (l *loader) action(step *value, s model.ActionSpec) *model.Action {
	if s.Update != nil {
		l.fillArea(locate(step, "update.area"), s.Update.Area)
	}
	if s.Kill != nil {
		l.fillArea(locate(step, "kill.area"), s.Kill.Area)
	}
	a, err := l.validator.Action(s)
	failIf(step, err)
	switch {
	case s.Update != nil:
		l.noticeCutText(step.Get("update"))
	case s.CAP != nil:
		_, a.CAP.XML = l.read(locate(step, capFile), "CAP message")
	case s.Fault != nil && s.Fault.Breaks != nil:
		for _, rule := range locate(step, "fault.breaks").List() {
			l.violation(rule, nil)
		}
	}
	l.takeNotices(step)
	return a
}

// warning checks an entry under the key warnings, and defines it for the steps.
func (l *loader) warning(name string, entry yamltree.Entry[model.WarningSpec]) *model.Warning {
	// What concerns the warning as a whole points at its name.
	root := new(*entry.Node)
	root.Position = entry.Name.Position
	l.fillArea(root.Get("area"), entry.Value.Area)
	w, err := l.validator.Warning(name, entry.Value)
	failIf(root, err)
	l.noticeCutText(root)
	l.takeNotices(root)
	l.validator.Define(w)
	return w
}

// noticeCutText tells of a warning's text that a # has cut short.
func (l *loader) noticeCutText(warning *value) {
	if text := warning.Get("text"); text != nil && text.CutAt != "" {
		l.notice(text, "the text ends before %s, which YAML reads as a comment; put it in quotes to keep that", quote(text.CutAt))
	}
}

// takeNotices places the validator's notices about the spec that was read from root.
func (l *loader) takeNotices(root *value) {
	for _, remark := range l.validator.TakeNotices() {
		at, text := place(root, remark)
		l.notice(at, "%s", text)
	}
}

// violation notes that a rule must be broken, in the log of some UE if ue is nil.
func (l *loader) violation(rule, ue *value) {
	v := model.Violation{At: rule.Position, Rule: ruleName(rule)}
	if ue != nil {
		v.UE = resolveName(l.net, ue, node.RoleUE)
		if l.net.UE(v.UE).Log != model.LogAll {
			ue.Failf("the rules are judged on full logs; give %s log: all", quote(v.UE))
		}
	} else if l.fullestUELog() != model.LogAll {
		rule.Failf("the rules are judged on full logs, and no UE has one; add a UE with log: all")
	}
	l.violations = append(l.violations, v)
}
