package accept

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/pwslab/pwslab/internal/accept/bind"
	"github.com/pwslab/pwslab/internal/accept/hook"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/run/live"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

// maxEvents bounds what is kept of a device that floods its peers. The log has all.
const maxEvents = 20_000

// A trial is one run of a case, and what was seen in it.
type trial struct {
	*bind.Case
	session *session
	name    string
	// observe, if set, sees each event, and ends the run by returning true.
	observe func(*node.Event) bool
	stop    context.CancelFunc

	events     []node.Event // but for those of the radio, up to the cleanup
	judgements map[int]play.Judgement
	lags       map[int]lte.Duration // by step: how far the run was behind the wall clock when it judged it
	summary    *summary.Summary

	begun      bool        // the links came up, and the first step has started
	acting     bool        // an action is being carried out, which may end links
	flooded    bool        // there were more than maxEvents
	restarted  bool        // a hook has restarted the device
	refusal    *node.Event // an S1 Setup Failure before the first step
	loss       *node.Event // the first end of a link with the device that no step caused
	setupError error
	runError   error

	leftovers
	feed *feed // nil unless the device is a CBC
}

func (s *session) newTrial(name string, c *bind.Case) *trial {
	return &trial{Case: c, session: s, name: name, judgements: map[int]play.Judgement{}, lags: map[int]lte.Duration{}}
}

func (t *trial) run(ctx context.Context, dir string) {
	if _, ok := t.session.bench.Hooks[model.HookBeforeCase]; ok {
		t.runError = t.callHook(ctx, bind.HookCall{Name: model.HookBeforeCase})
	}
	if t.runError != nil {
		return
	}
	stage, err := live.Stage(t.Scenario, live.Options{})
	if err != nil {
		t.runError = err
		return
	}
	if t.Ledger != nil {
		t.feed, t.runError = newFeed(t, dir)
		if t.runError != nil {
			return
		}
		defer t.feed.close()
		stage = t.feed.withTraps(stage)
	}
	playing, stop := context.WithCancel(ctx)
	defer stop()
	t.stop = stop
	t.hideStale()
	t.summary, t.runError = play.Run(playing, t.Scenario, play.Options{
		Dir: dir, Event: t.see, Act: t.act,
		Stage: func(ctx context.Context, o host.Options) (play.Stage, error) {
			o.Local = func(name node.Name) bool { return !slices.Contains(t.Idle, name) }
			return stage(ctx, o)
		},
		Judged: func(j play.Judgement) { t.judgements[j.Step] = j },
		CleanUp: func(s play.Stage) {
			if t.feed != nil {
				t.feed.awaitOrderedAir(playing, s)
			}
			if ctx.Err() != nil {
				t.session.notice("interrupted; stopping the case's warnings first (interrupt again to leave them)")
			}
			t.cleanUp(context.WithoutCancel(ctx), s)
		},
	})
	switch {
	case ctx.Err() != nil:
		t.runError = errInterrupted
	case t.refusal != nil:
		t.setupError = fmt.Errorf("the device refused the S1 Setup of %s with the cause %s; check plmn and tacs in the bench", t.refusal.Node, t.refusal.Cause)
	case errors.Is(t.runError, context.Canceled): // by the trial itself
		t.runError = nil
	case t.summary != nil && !t.begun && t.runError == nil:
		t.setupError = t.explainSetup()
	}
}

// explainSetup adds to the player's account who else came, which usually is the device under another id.
func (t *trial) explainSetup() error {
	for i := range t.events {
		if e := &t.events[i]; e.Type == node.LinkUp && t.Scenario.Network.Role(e.Peer) == 0 {
			return fmt.Errorf("%s; %s connected, which the bench does not describe", t.summary.Error, e.Peer)
		}
	}
	return errors.New(t.summary.Error)
}

func (t *trial) fromDevice(e *node.Event) bool { return e.Type == node.Recv && e.Peer == t.Device }

func (t *trial) see(e *node.Event) {
	if e.Peer == t.Device {
		t.track(e)
	}
	if t.feed != nil {
		t.feed.see(e)
	}
	if t.cleaning || e.Type.IsRadio() {
		return
	}
	if len(t.events) < maxEvents {
		t.events = append(t.events, *e)
	} else {
		t.flooded = true
	}
	switch {
	case e.Type == node.Step:
		t.begun = true
	case e.Type == node.Verdict:
		t.acting = false
		t.lags[e.Step-1] = lte.DurationOf(time.Since(e.Wall))
		if !e.Passed && t.Checks[e.Step-1].Standing == bind.Precondition {
			t.stop() // nothing after it would be judged
		}
	case e.Type == node.Notice && strings.HasPrefix(e.Reason, string(model.NoticeListens)):
		t.session.notice(fmt.Sprintf("%s %s", e.Node, e.Reason))
	case e.Type == node.LinkDown && e.Peer == t.Device && t.begun && !t.acting && !t.restarted && t.loss == nil:
		t.loss = new(*e)
	case t.fromDevice(e) && !t.begun && e.Message == "S1SetupFailure" && t.isServed(e.Node):
		t.refusal = new(*e)
		t.stop()
	}
	if t.observe != nil && t.observe(e) {
		t.stop()
	}
}

// isServed reports whether an eNB is of the device's PLMN. A case may have a foreign one on purpose.
func (t *trial) isServed(name node.Name) bool {
	e := t.Scenario.Network.ENB(name)
	return e != nil && e.ID.PLMN == t.session.bench.PLMN
}

// act is [play.Options.Act].
func (t *trial) act(ctx context.Context, stage play.Stage, a *model.Action) (taken bool, err error) {
	t.acting = true
	if t.feed != nil {
		if taken, err := t.feed.act(ctx, stage, a); taken {
			return true, err
		}
	}
	calls, taken := t.Hooks[a]
	if a.Fault != nil && !taken {
		t.faults = append(t.faults, a.Fault.Target)
	}
	for _, call := range calls {
		t.restarted = t.restarted || call.Name == model.HookRestart
		if call.Name == model.HookFailCell {
			t.failedCells = append(t.failedCells, call.Cell)
		}
		if err := t.awaitHook(ctx, stage, call); err != nil {
			return true, err
		}
		if call.Name == model.HookRestoreCell {
			t.failedCells = slices.DeleteFunc(t.failedCells, func(c *model.Cell) bool { return c.ECGI == call.Cell.ECGI })
		}
	}
	return taken, nil
}

// awaitHook keeps pwslab's nodes running while a hook does its work.
func (t *trial) awaitHook(ctx context.Context, stage play.Stage, call bind.HookCall) error {
	done := make(chan error, 1)
	go func() { done <- t.callHook(ctx, call) }()
	_ = stage.Run(ctx, lte.Never, func() bool { return len(done) > 0 }) // the hook ends with ctx too, and says so
	return <-done
}

func (t *trial) callHook(ctx context.Context, call bind.HookCall) error {
	bench := t.session.bench
	values := hook.Values{"case": t.name, "area": strconv.Itoa(call.Area)}
	if c := call.Cell; c != nil {
		values["cell"] = string(c.Name)
		values["cell_id"] = strconv.Itoa(int(c.ECGI.Cell))
		values["local_cell_id"] = strconv.Itoa(int(localID(bench.Device.ENB.ID, c)))
	}
	if bench.Air != nil {
		values["file"], _ = filepath.Abs(bench.Air.Capture) // without a working folder the capture cannot be read either
	}
	if err := t.session.Hooks.Run(ctx, bench.Hooks[call.Name], values); err != nil {
		return fmt.Errorf("the hook %s failed: %w", call.Name, err)
	}
	return nil
}
