package accept

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/accept/bind"
	"github.com/pwslab/pwslab/internal/check"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/record/logfile"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

// The air case is no scenario, since its warning and its waits follow from the cell's settings.
const (
	airCase       = "air-interface"
	airClause     = "TS 36.331 5.2.1.4"
	airMessageID  = 4355 // the ETWS test
	airBroadcasts = 2
)

func airEntry() entry {
	return entry{
		Result: Result{
			Name: airCase, Argument: airCase, Clause: airClause, Title: "An ETWS test warning on the air",
			Description: "Paging, SIB1, SIB10 and SIB11 in a capture keep to the published rules of pwslab check, for the settings that the bench states.",
		},
		bind: bindAir,
	}
}

// An airWarning is the one that the capture must show.
type airWarning struct {
	*model.Air
	serial cbs.SerialNumber
	repeat lte.Duration
}

func bindAir(bench *model.Bench) (*boundCase, error) {
	if bench.Air == nil {
		return nil, errors.New("the bench names no capture of an eNB's air interface")
	}
	c, err := bind.Empty(airCase, bench)
	if err != nil {
		return nil, err
	}
	air := bench.Air
	// A new serial number each time keeps an old capture from passing.
	const plmnWide, unflaggedSerials = 0x4000, 0x1000
	w := airWarning{Air: air, serial: cbs.SerialNumber(plmnWide + rand.N(unflaggedSerials))}
	w.repeat = (4*max(air.PagingCycle, air.SIB11Period)/lte.Second + 1) * lte.Second
	request := testRequest(airMessageID, w.serial, strings.Repeat("This is a test. ", 16))
	request.WarningType = new(s1ap.WarningType(cbs.NewWarningType(cbs.Test, false, false).Octets()))
	request.RepetitionPeriod = s1ap.RepetitionPeriod(w.repeat / lte.Second)
	request.NumberofBroadcastRequest = airBroadcasts

	c.Pause(model.Position{}, w.lead()+2*air.PagingCycle) // for earlier warnings to leave the air
	addHook(c, bench, model.HookStartCapture)
	addExchange(c, request, bench, "TS 36.413 8.12.1.2")
	onAir := max(airBroadcasts*w.repeat, lte.Duration(air.PrimaryPagingCycles)*air.PagingCycle)
	c.Pause(model.Position{}, onAir+w.repeat+2*air.PagingCycle+bench.Margin) // long enough to show a broadcast too many
	addHook(c, bench, model.HookStopCapture)
	return &boundCase{Case: c, judgeMore: w.judge}, nil
}

func addHook(c *bind.Case, bench *model.Bench, name model.HookName) {
	if _, ok := bench.Hooks[name]; ok {
		a := &model.Action{}
		c.Hooks[a] = []bind.HookCall{{Name: name}}
		c.Add(model.Step{Text: "hook: " + string(name), Action: a}, bind.Check{})
	}
}

// lead is how long before its first SIB a warning's paging may come.
func (w airWarning) lead() lte.Duration { return w.PagingCycle + max(w.SIB10Period, w.SIB11Period) }

func (w airWarning) judge(r *Result) {
	log, results, err := w.check()
	if err != nil {
		r.decide(Inconclusive, "the capture cannot be judged: "+err.Error())
		return
	}
	events := 0
	for i := range results {
		events += results[i].Events
		for _, v := range results[i].Violations {
			r.Failures = appendNew(r.Failures, []Finding{{
				Clause: fmt.Sprintf("%s (rule %s)", airClause, v.Rule), Message: log.Place(v.Line), Field: string(results[i].UE),
				Want: v.Due, Got: v.Seen, At: v.At,
			}})
		}
	}
	if len(r.Failures) > 0 {
		r.fail()
		return
	}
	r.decide(Pass, fmt.Sprintf("%d radio events in %s break no rule", events, w.Capture))
}

// check judges the capture from this warning on, so it may also hold the cases before it.
func (w airWarning) check() (*logfile.Log, []check.Result, error) {
	log, err := logfile.Open(w.Capture, strings.NewReader(""))
	if err != nil {
		return nil, nil, err
	}
	defer log.Close()
	first := lte.Never
	segments := 1
	err = log.Each(func(e *logfile.Entry) {
		if !e.Type.IsRadio() || e.MessageID != airMessageID || e.Serial != w.serial {
			return
		}
		first = min(first, e.At)
		if e.Type == node.SIB11 && e.Last {
			segments = max(segments, e.Segment+1)
		} else if e.Type == node.SIB11 { // another must follow, even if the capture never shows it
			segments = max(segments, e.Segment+2)
		}
	})
	if err != nil {
		return nil, nil, err
	}
	if first == lte.Never {
		return nil, nil, fmt.Errorf("%s has no SIB of this run's warning, %d with the serial number 0x%04X", w.Capture, airMessageID, uint16(w.serial))
	}
	checker := check.New(w.options(segments))
	err = log.Each(func(e *logfile.Entry) {
		if e.Type.IsRadio() && e.At.Add(w.lead()) >= first {
			checker.Add(&e.Event, e.Line)
		}
	})
	report := check.Report{File: log.Name, Results: checker.Finish()}
	if len(report.Results) == 0 {
		return nil, nil, check.NoEventsOf(w.UE)
	}
	return log, report.Results, errors.Join(err, report.Err())
}

func (w airWarning) options(segments int) check.Options {
	unlessZero := func(d lte.Duration) *lte.Duration {
		if d == 0 {
			return nil
		}
		return &d
	}
	return check.Options{UE: w.UE, Tolerance: w.Tolerance, Given: check.Given{
		PagingCycle: &w.PagingCycle, Repeat: &w.repeat, PrimaryPagings: &w.PrimaryPagingCycles, Broadcasts: new(airBroadcasts), Segments: &segments,
		SIB10Period: unlessZero(w.SIB10Period), SIB11Period: unlessZero(w.SIB11Period),
	}}
}
