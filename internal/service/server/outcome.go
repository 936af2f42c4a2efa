package server

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/node"
)

const (
	// pollPause is the least time between two looks at an order's outcome, however many events there are.
	pollPause = 2 * time.Millisecond
)

// An order is an action whose outcome is awaited.
type order struct {
	api.Reply
	cbc       node.Name // the sender if it is a CBC; otherwise no response is awaited
	stopAll   *stopAll  // nil for any other order
	duplicate bool      // it is a CAP message that was taken before
	unsaved   bool      // the CBC could not write it to its state file
}

// carryOut does an action, and waits until no pool is pending.
func (s *Server) carryOut(r *request, action func(*host.Host) *model.Action) (*api.Reply, error) {
	wait := min(r.duration("wait", api.DefaultWait), maxWait)
	if r.err != nil {
		return nil, r.err
	}
	ctx, cancel := context.WithTimeout(r.Context(), wait)
	defer cancel()
	var (
		o    order
		seen api.Seq
	)
	look := func(h *host.Host) error {
		o.refresh(h)
		seen = s.backlog.latest()
		return nil
	}
	err := s.call(r.Context(), func(h *host.Host) error {
		if err := s.begin(h, &o, action(h)); err != nil {
			return err
		}
		return look(h)
	})
	if err != nil {
		return nil, err
	}
	for o.Outcome == api.Pending && ctx.Err() == nil {
		select {
		case <-ctx.Done():
		case <-s.backlog.beyond(seen):
			time.Sleep(pollPause)
		}
		if err := s.call(r.Context(), look); err != nil {
			break // the daemon is stopping, but the order has been given
		}
	}
	return &o.Reply, nil
}

func sender(a *model.Action) node.Name {
	switch {
	case a.Warn != nil:
		return a.Warn.From
	case a.Update != nil:
		return a.Update.From
	case a.Kill != nil:
		return a.Kill.From
	case a.CAP != nil:
		return a.CAP.To
	}
	return ""
}

// begin does the action, and notes in o which warnings it started and stopped.
func (s *Server) begin(h *host.Host, o *order, a *model.Action) error {
	if l, ok := s.loop.(liveLoop); ok {
		if err := l.Permit(a); err != nil {
			return api.Problemf(api.Forbidden, "%v", err)
		}
	}
	from := sender(a)
	if s.opts.Network.CBC(from) != nil {
		o.cbc = from
	}
	if o.cbc != "" && a.Kill != nil && a.Kill.All {
		o.stopAll = &stopAll{net: s.opts.Network, cbc: from}
		s.stopAlls = append(s.stopAlls[max(0, len(s.stopAlls)-maxStopAlls):], o.stopAll)
	}
	earlier := s.earlierWarnings(h, a)
	result, err := h.Do(a)
	o.unsaved = errors.Is(err, cbc.ErrNotSaved)
	if o.unsaved {
		o.Detail = err.Error()
	} else if err != nil {
		return err
	}
	o.Refused = result.Refused
	o.duplicate = result.Duplicate
	for _, w := range result.Started {
		o.Started = append(o.Started, cbc.Status{
			Name: w.Name, MessageID: w.MessageID, Serial: *w.Serial, Text: w.Text, Start: h.Now(), State: cbc.State(api.Done), Pools: []cbc.PoolStatus{},
		})
		if o.cbc == "" {
			s.noteBypass(from, w)
		}
	}
	o.noteRepeats(earlier)
	if o.cbc != "" && a.Kill != nil && !a.Kill.All {
		result.Stopped = append(result.Stopped, a.Kill.Warning.Name)
	}
	for _, name := range result.Stopped {
		if status, ok := h.Node(from).CBC().Warning(name); ok {
			o.Stopped = append(o.Stopped, status)
		}
	}
	return nil
}

// refresh brings the order's warnings and its outcome up to date.
func (o *order) refresh(h *host.Host) {
	if n := h.Node(o.cbc); n != nil && n.Up() {
		for _, list := range [][]cbc.Status{o.Started, o.Stopped} {
			for i := range list {
				list[i] = current(n.CBC(), list[i])
			}
		}
	}
	if o.stopAll != nil {
		o.Stopped = []cbc.Status{o.stopAll.status()}
	}
	o.Outcome = o.judge()
}

func referenceOf(s cbc.Status) cbs.Reference {
	return cbs.Reference{MessageID: s.MessageID, Serial: s.Serial}
}

// current finds a warning again, even if another has taken its name.
func current(core *cbc.CBC, old cbc.Status) cbc.Status {
	same := func(s cbc.Status) bool { return referenceOf(s) == referenceOf(old) }
	if s, ok := core.Warning(old.Name); ok && same(s) {
		return s
	}
	all := core.Warnings()
	if i := slices.IndexFunc(all, same); i >= 0 {
		return all[i]
	}
	return old
}

func (o *order) judge() api.Outcome {
	seen := map[cbc.State]bool{}
	for _, w := range slices.Concat(o.Started, o.Stopped) {
		if len(w.Pools) == 0 {
			seen[w.State] = true
		}
		for _, p := range w.Pools {
			seen[p.State] = true
		}
	}
	acted := len(o.Started)+len(o.Stopped) > 0
	switch {
	case o.unsaved:
		return api.Unsaved
	case !acted && o.duplicate:
		return api.Duplicate
	case !acted && len(o.Refused) > 0:
		return api.Refused
	case seen[cbc.Pending]:
		return api.Pending
	case seen[cbc.Undelivered] && !seen[cbc.Accepted]:
		return api.Undelivered
	case seen[cbc.Undelivered] || len(o.Refused) > 0:
		return api.Partial
	case seen[cbc.Delayed]:
		return api.Delayed
	case seen[cbc.Accepted]:
		return api.Accepted
	}
	return api.Done
}
