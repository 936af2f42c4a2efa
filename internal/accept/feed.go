package accept

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/accept/bind"
	"github.com/pwslab/pwslab/internal/accept/capxml"
	"github.com/pwslab/pwslab/internal/accept/hook"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// A feed hands CAP messages to a CBC under test, and follows what it makes of them.
type feed struct {
	trial *trial
	dir   string // the case's folder, which gets the messages
	traps *trapPort

	alerts  map[string]*alert // by warning
	written int
	pending chan error // of the hook that is still running, or nil

	accepted map[cbs.Reference]bool // by some MME
	started  map[cbs.Reference]bool // the CBC's last request for it was no stop
	requests []request              // up to the cleanup
	air
}

// An alert is a warning that the CBC has been handed.
type alert struct {
	order      *bind.Order // the last
	references []string
	ordered    []bind.PlanCell // the cells of all its orders
	taken      bool            // the hook has succeeded, or the CBC has acted on it
	stopWaits  bool            // no MME has accepted the last stop that the CBC sent for it
	stops      int             // how many the CBC has sent for it
}

// A request is a Write-Replace Warning Request for one of the case's texts.
type request struct {
	node.Event
	version *bind.Version
}

func newFeed(t *trial, dir string) (f *feed, err error) {
	f = &feed{trial: t, alerts: map[string]*alert{}, accepted: map[cbs.Reference]bool{}, started: map[cbs.Reference]bool{}, air: air{broadcasts: map[broadcast]airState{}}}
	t.Ledger.Earlier = t.session.references
	f.dir, err = filepath.Abs(dir) // a command runs in the bench's folder
	if bench := t.session.bench; err == nil && bench.SNMP != "" {
		f.traps, err = listenForTraps(bench.SNMP, bench.Trap)
	}
	return f, err
}

func (f *feed) close() {
	for _, q := range f.requests {
		f.trial.session.references[q.Reference()] = true
	}
	if f.traps != nil {
		f.traps.close()
	}
}

func (f *feed) see(e *node.Event) {
	t := f.trial
	version := t.Ledger.Owner(e)
	if version == nil {
		return
	}
	a := f.alerts[version.Warning]
	switch {
	case e.Type == node.BroadcastStart || e.Type == node.BroadcastEnd:
		f.noteBroadcast(e, a)
	case e.Peer != t.Device:
	case e.Type == node.Send && e.Message == "WriteReplaceWarningResponse" && e.Cause == "message-accepted":
		f.accepted[e.Reference()] = true
	case e.Type == node.Send && e.Message == "StopWarningResponse" && e.Cause == "message-accepted":
		a.stopWaits = false
	case e.Type == node.Recv && e.Message == "StopWarningRequest":
		a.stops++
		a.stopWaits = true
		delete(f.started, e.Reference())
	case e.Type == node.Recv && e.Message == "WriteReplaceWarningRequest":
		f.started[e.Reference()] = true
		if !t.cleaning && len(f.requests) < maxEvents {
			f.requests = append(f.requests, request{*e, version})
		}
	}
}

// act takes the device's orders, and the messages to it, which need the references that it chose.
func (f *feed) act(ctx context.Context, stage play.Stage, a *model.Action) (taken bool, err error) {
	t := f.trial
	switch {
	case t.Orders[a] != nil:
		return true, f.hand(ctx, stage, t.Orders[a])
	case a.Send != nil && a.Send.To == t.Device:
		send := *a.Send
		send.Bytes, err = t.Ledger.Translate(send.Bytes)
		if err == nil {
			_, err = stage.Do(&model.Action{Send: &send})
		}
		return true, err
	case t.Hooks[a] != nil:
		f.awaitPending(ctx, stage)
	}
	return false, nil
}

// hand returns once the hook has ended or the CBC has acted on the message. Many
// CBCs answer only when their MMEs have, and with an error if a case has made those fail.
func (f *feed) hand(ctx context.Context, stage play.Stage, o *bind.Order) error {
	f.awaitPending(ctx, stage)
	if ctx.Err() != nil {
		return errInterrupted
	}
	a := f.alerts[o.Version.Warning]
	if a == nil || o.Type == bind.Alert {
		a = &alert{}
		f.alerts[o.Version.Warning] = a
	}
	bench := f.trial.session.bench
	message := capxml.Write(o, bench.CAP, time.Now(), a.references)
	before := a.order
	a.order = o
	a.references = append(a.references, message.Reference)
	a.ordered = append(a.ordered, o.Cells...)
	o.Version.Ordered = true
	err := f.runHook(ctx, stage, a, message)
	switch {
	case err == nil:
		a.taken = true
	case o.Type == bind.Cancel: // the cleanup must try again
		a.order = before
	}
	return err
}

func (f *feed) runHook(ctx context.Context, stage play.Stage, a *alert, message capxml.Message) error {
	t := f.trial
	bench := t.session.bench
	f.written++
	file := filepath.Join(f.dir, fmt.Sprintf("cap-%d.xml", f.written))
	if err := os.WriteFile(file, message.XML, 0o666); err != nil {
		return err
	}
	stage.Emit(node.Event{Node: node.Lab, Type: node.Notice, Reason: fmt.Sprintf("the CBC is handed %s, the CAP %s of %s", filepath.Base(file), a.order.Type, a.order.Version.Warning)})
	values := hook.Values{"case": t.name, "cap": string(message.XML), "file": file, "identifier": message.Identifier, "type": string(a.order.Type)}
	done := make(chan error, 1)
	f.pending = done
	go func() { done <- t.session.Hooks.Run(ctx, withCAP(bench.Hooks[model.HookCAP]), values) }()
	// A start of a text that was sent before may be a mere repeat, and so shows nothing.
	stops := a.stops
	unsent := a.order.Type != bind.Cancel && a.order.Version.Reference == nil
	acted := func() bool { return a.stops > stops || unsent && a.order.Version.Reference != nil }
	_ = stage.Run(ctx, lte.Never, func() bool { return len(done) > 0 || acted() }) // the hook ends with ctx too, and says so
	if acted() {
		return nil
	}
	f.pending = nil
	err := <-done
	if err == nil {
		return nil
	}
	_ = stage.Run(ctx, stage.Now().Add(bench.Margin), acted) // a request may be on its way; the error stands if ctx has ended
	if acted() {
		return nil
	}
	return fmt.Errorf("the hook %s failed: %w", model.HookCAP, err)
}

// withCAP makes the message the body of a hook that has none of its own.
func withCAP(h model.Hook) model.Hook {
	if h.Body == "" {
		h.Body = "{cap}"
	}
	const contentType = "Content-Type"
	if !slices.ContainsFunc(h.Headers, func(header model.Header) bool { return strings.EqualFold(header.Name, contentType) }) {
		h.Headers = append(slices.Clone(h.Headers), model.Header{Name: contentType, Value: "application/xml"})
	}
	return h
}

// awaitPending lets the last hook end. The CBC has acted on its message, so its outcome tells nothing more.
func (f *feed) awaitPending(ctx context.Context, stage play.Stage) {
	if f.pending == nil {
		return
	}
	_ = stage.Run(ctx, lte.Never, func() bool { return len(f.pending) > 0 }) // the hook ends with ctx too
	<-f.pending                                                              //nolint:errcheck // see above
	f.pending = nil
}

// cancelAll cancels every alert that the CBC may still hold, and tells what it could not stop.
func (f *feed) cancelAll(ctx context.Context, stage play.Stage) (problems []string) {
	t := f.trial
	bench := t.session.bench
	if len(f.alerts) == 0 {
		return nil
	}
	await := func(most lte.Duration, done func() bool) {
		_ = stage.Run(ctx, stage.Now().Add(most), done) // ctx does not end
	}
	await(bench.SetupTimeout, func() bool { return stage.Awaited() == "" })
	if len(t.faults) > 0 { // a healed cell is being reloaded
		await(bench.Margin, func() bool { return false })
	}
	for _, name := range slices.Sorted(maps.Keys(f.alerts)) {
		a := f.alerts[name]
		cancelled := a.order.Type == bind.Cancel
		if cancelled && !a.stopWaits {
			continue
		}
		// The CBC may have kept an alert whose hook failed, or whose stop a fault swallowed. It may as well refuse to cancel those.
		taken := a.taken && !cancelled
		if err := f.hand(ctx, stage, &bind.Order{Type: bind.Cancel, Version: a.order.Version}); err != nil && taken {
			problems = append(problems, fmt.Sprintf("the alert %s may still be live in the CBC: %v", name, err))
		}
	}
	f.awaitPending(ctx, stage)
	await(bench.AnswerTimeout+bench.Device.CBC.ResponseTimeout, func() bool { return len(f.unstopped()) == 0 })
	await(bench.Margin, func() bool { return false }) // for the MMEs' answers, without which the CBC would repeat its stops in the next case
	return append(problems, f.unstopped()...)
}

func (f *feed) unstopped() (problems []string) {
	for reference := range f.started {
		if f.accepted[reference] {
			problems = append(problems, "the CBC sent no stop for the cancelled test warning with the identifier and serial number "+bind.Describe(reference))
		}
	}
	slices.Sort(problems)
	return problems
}

// isStray reports whether an event is about a warning that is not the case's.
func (f *feed) isStray(e *node.Event) bool {
	return e.Reference() != (cbs.Reference{}) && f.trial.Ledger.Owner(e) == nil
}
