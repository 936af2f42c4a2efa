// Package accept judges someone else's device by the library's scenarios. It
// plays the device's peers, and decides by what they send and receive.
//
// Package bind fits each scenario to the device. This package plays the result
// on the wall clock, stops the warnings that it left behind, and gives the verdict.
package accept

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/accept/bind"
	"github.com/pwslab/pwslab/internal/accept/hook"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/lte"
)

// Suite is a bench with the cases that are to be run on it.
type Suite struct {
	bench     *model.Bench
	selection []string
	entries   []entry
}

// An entry is a case before it is bound. That happens anew for each use, since a run may learn more of the device.
type entry struct {
	Result // with what is known before a run
	bind   func(*model.Bench) (*boundCase, error)
}

// A boundCase is ready to be played.
type boundCase struct {
	*bind.Case
	// judgeMore, if set, adds to the result of a case that has passed so far.
	judgeMore func(*Result)
}

// NewSuite finds the cases that the arguments name, or with none all built-in
// ones for the device's role. An error is a mistake in the arguments or their files.
func NewSuite(bench *model.Bench, args []string) (*Suite, error) {
	s := &Suite{bench: bench, selection: args}
	if len(args) == 0 {
		return s, s.addLibrary()
	}
	for _, arg := range args {
		if arg == airCase {
			s.add(airEntry())
			continue
		}
		sources, err := scenario.Find([]string{arg})
		if err != nil {
			return nil, err
		}
		for _, source := range sources {
			if err := s.addSource(source); err != nil {
				return nil, err
			}
		}
	}
	return s, nil
}

func (s *Suite) addLibrary() error {
	for _, source := range scenario.BuiltIn() {
		acceptance, err := source.Acceptance()
		if err == nil && bind.Judges(acceptance, s.bench.Device.Role) == nil {
			err = s.addSource(source)
		}
		if err != nil {
			return err
		}
	}
	slices.SortStableFunc(s.entries, func(a, b entry) int { return CompareClauses(a.Clause, b.Clause) })
	if s.bench.Device.Role == model.DeviceENB {
		s.add(airEntry())
	}
	return nil
}

func (s *Suite) add(e entry) {
	if !slices.ContainsFunc(s.entries, func(other entry) bool { return other.Argument == e.Argument }) {
		s.entries = append(s.entries, e)
	}
}

func (s *Suite) addSource(source scenario.Source) error {
	title, description, err := source.Title()
	if err != nil {
		return err
	}
	acceptance, err := source.Acceptance()
	if err != nil {
		return err
	}
	e := entry{Result: Result{Name: source.Stem, Title: title, Description: description, Argument: source.Stem}}
	if acceptance != nil {
		e.Clause = acceptance.Clause
	}
	if !source.BuiltIn {
		e.Argument = source.Path
		if _, err := source.Load(); err != nil {
			return err
		}
	}
	e.bind = func(bench *model.Bench) (*boundCase, error) {
		// A user's own file needs no accept key: its steps tell whether it applies.
		if err := bind.Judges(acceptance, bench.Device.Role); err != nil && source.BuiltIn {
			return nil, err
		}
		loaded, err := source.Load()
		if err != nil {
			return nil, err
		}
		bound, err := bind.Bind(loaded, bench)
		return &boundCase{Case: bound}, err
	}
	s.add(e)
	return nil
}

// Listed tells whether a case would be run.
type Listed struct {
	Name    string `json:"name"`
	Clause  string `json:"clause"`
	Applies bool   `json:"applies"`
	Reason  string `json:"reason"` // why it does not apply
	Title   string `json:"title"`
}

// List does not contact the device. It takes an eNB whose cells the bench does not list to have one.
func (s *Suite) List() []Listed {
	listed := make([]Listed, len(s.entries))
	for i, e := range s.entries {
		listed[i] = Listed{Name: e.Name, Clause: e.Clause, Title: e.Title, Applies: true}
		if _, err := e.bind(s.bench); err != nil {
			listed[i].Applies = false
			listed[i].Reason = err.Error()
		}
	}
	return listed
}

// Options says how to run a suite.
type Options struct {
	// Dir gets a folder for each case that runs.
	Dir     string
	Version string
	Hooks   *hook.Runner
	// Notice is told, once each, where the device must connect to and what is being waited for.
	Notice func(string)
	// Begin and End are told of each case, which is the index-th of total, from 1.
	Begin func(index, total int, name string)
	End   func(index, total int, r *Result)
}

// A session is one run of a suite.
type session struct {
	Options
	bench   *model.Bench
	folders rundir.FileNames
	reach   reach
	noticed map[string]bool
	// references are those that a CBC has given to the warnings of finished cases.
	references map[cbs.Reference]bool
}

// Run plays the cases one after the other. If ctx ends, the case at hand cleans
// up, and it and the rest are inconclusive.
func (s *Suite) Run(ctx context.Context, o Options) *Report {
	run := &session{Options: o, bench: s.bench, noticed: map[string]bool{}, references: map[cbs.Reference]bool{}}
	report := &Report{
		Format: format, Started: time.Now().Truncate(time.Second), Version: o.Version, Bench: s.bench.File, Selection: s.selection,
		AnswerTimeout: s.bench.AnswerTimeout, Margin: s.bench.Margin, Features: s.bench.Features, Cases: []Result{},
	}
	if needsSurvey(s.bench) {
		report.Notes = run.survey(ctx)
	}
	if s.bench.Device.Role == model.DeviceENB {
		report.Notes = append(report.Notes, "The eNB was judged on S1. Only the case "+airCase+" says anything of what went out on the air.")
	}
	for i, e := range s.entries {
		o.Begin(i+1, len(s.entries), e.Name)
		result := run.play(ctx, e)
		report.Cases = append(report.Cases, result)
		o.End(i+1, len(s.entries), &result)
	}
	report.Device = describe(run.bench)
	report.Ended = time.Now().Truncate(time.Second)
	report.Passed = report.Count(Pass) > 0 && report.Count(Fail)+report.Count(Inconclusive) == 0
	return report
}

var errInterrupted = errors.New("the run was interrupted")

func (s *session) play(ctx context.Context, e entry) Result {
	r := e.Result
	p, err := e.bind(s.bench)
	if err != nil {
		r.decide(NotApplicable, err.Error())
		return r
	}
	err = s.reach.hopeless(p.Case)
	if ctx.Err() != nil {
		err = errInterrupted
	}
	if err != nil {
		r.decide(Inconclusive, err.Error())
		return r
	}
	began := time.Now()
	r.Unseen = p.Unseen
	r.Renamed = p.Renamed
	folder := s.folders.For(e.Name)
	t := s.newTrial(e.Name, p.Case)
	t.run(ctx, filepath.Join(s.Dir, folder))
	if t.summary != nil {
		r.Folder = folder
	}
	s.reach.note(t)
	t.judge(&r)
	if r.Verdict == Pass && p.judgeMore != nil {
		p.judgeMore(&r)
	}
	r.Duration = lte.DurationOf(time.Since(began))
	return r
}

func (r *Result) decide(v Verdict, reason string) {
	r.Verdict = v
	r.Reason = reason
}

func (s *session) notice(text string) {
	if !s.noticed[text] {
		s.noticed[text] = true
		s.Notice(text)
	}
}

func describe(b *model.Bench) Device {
	d := Device{
		Role: b.Device.Role, Name: b.Device.Name, Address: strings.Join(b.Device.Addresses, ", "),
		Transport: cmp.Or(b.Device.Transport, "auto"), PLMN: b.PLMN, TACs: []lte.TAC{},
	}
	if b.Device.MME != nil {
		d.Address = cmp.Or(d.Address, "127.0.0.1")
		d.TACs = bind.ServedTACs(b)
	}
	if b.Device.CBC != nil {
		for _, c := range bind.CellPlan(b) {
			d.TACs = append(d.TACs, c.TAC)
		}
		d.TACs = slices.Compact(d.TACs)
	}
	if e := b.Device.ENB; e != nil && b.Device.IDGiven {
		d.ID = e.ID.String()
		for _, c := range e.Cells {
			d.Cells = append(d.Cells, c.ECGI.String())
			if !slices.Contains(d.TACs, c.TAC) {
				d.TACs = append(d.TACs, c.TAC)
			}
		}
	}
	return d
}

// CompareClauses orders clauses as a standard does: 8.7 comes before 8.12.
func CompareClauses(a, b string) int {
	isBreak := func(r rune) bool { return r == ' ' || r == '.' || r == '-' }
	digits := func(part string) int { return len(part) - len(strings.TrimLeft(part, "0123456789")) }
	return slices.CompareFunc(strings.FieldsFunc(a, isBreak), strings.FieldsFunc(b, isBreak), func(x, y string) int {
		return cmp.Or(cmp.Compare(digits(x), digits(y)), cmp.Compare(x, y))
	})
}
