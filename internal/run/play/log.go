package play

import (
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/internal/check"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/view/report"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

// A log passes the logged events to the run's files and to the checker.
type log struct {
	files   eventWriter    // nil without a folder
	checker *check.Checker // nil without a fully logged UE, and once it has judged
	lines   int
	closed  bool
}

// keptReceptions is how many the checker gathers of one UE before it judges and drops them: about five minutes of SIB12.
const keptReceptions = 1024

type eventWriter interface {
	Write(*node.Event) error
	Close() error
}

// openLog leaves the writing to another core in virtual time, where events come as fast as they can be made.
func openLog(net *model.Network, dir string, virtual bool) (l *log, err error) {
	l = &log{}
	var ues []node.Name
	for i := range net.UEs {
		if net.UEs[i].Log == model.LogAll {
			ues = append(ues, net.UEs[i].Name)
		}
	}
	if len(ues) > 0 {
		l.checker = check.New(check.Options{ForgetAfter: keptReceptions})
	}
	if dir == "" {
		return l, nil
	}
	run, err := rundir.Open(dir, rundir.Options{UEs: ues})
	if err != nil {
		return nil, err
	}
	l.files = run
	if virtual {
		l.files = rundir.InBackground(run)
	}
	return l, nil
}

func (l *log) write(e *node.Event) error {
	l.lines++
	if l.checker != nil {
		l.checker.Add(e, l.lines)
	}
	if l.files == nil {
		return nil
	}
	return l.files.Write(e)
}

func (l *log) close() error {
	l.closed = true
	if l.files == nil {
		return nil
	}
	return l.files.Close()
}

// maxListed bounds the violations of one UE in a summary.
const maxListed = 100

// judge gives a verdict for each fully logged UE. A deliberate bug usually breaks
// several rules, so a UE that breaks the wanted rule passes even if it breaks others too.
func (l *log) judge(wanted []model.Violation, end lte.Time) (checks []summary.Check) {
	if l.checker == nil {
		return nil
	}
	l.checker.Add(&node.Event{At: end, Node: node.Lab, Type: node.RunEnd}, l.lines+1)
	results := l.checker.Finish()
	l.checker = nil
	unmet := slices.Clone(wanted)
	for i := range results {
		r := &results[i]
		c := summary.Check{UE: r.UE, Passed: r.Passed()}
		shows := func(w model.Violation) bool {
			return (w.UE == "" || w.UE == r.UE) && slices.Contains(r.Broken(), check.Rule(w.Rule))
		}
		expected := slices.ContainsFunc(wanted, shows)
		unmet = slices.DeleteFunc(unmet, shows)
		for _, v := range r.Violations[:min(len(r.Violations), maxListed)] {
			c.Violations = append(c.Violations, summary.Violation{Rule: string(v.Rule), At: v.At, Line: v.Line, Text: v.Text(), Expected: expected})
		}
		c.Passed = c.Passed || expected
		if r.Err != nil {
			c.Detail = r.Err.Error()
		}
		checks = append(checks, c)
	}
	for _, w := range unmet {
		checks = append(checks, summary.Check{UE: w.UE, Detail: fmt.Sprintf("line %d expects the rule %s to be broken, and it was not", w.At.Line, w.Rule)})
	}
	return checks
}

func writeResults(dir string, s *summary.Summary) error {
	if dir == "" {
		return nil
	}
	if err := rundir.WriteSummary(dir, s); err != nil {
		return err
	}
	return report.Write(dir)
}
