package server

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/node"
)

const (
	// lookAgain paces the look at an order's outcome, however many events there are.
	lookAgain = 2 * time.Millisecond
)

// An order is an action whose outcome is awaited.
type order struct {
	api.Reply
	from               node.Name // a CBC, or empty if no response is awaited
	sweep              *sweep
	duplicate, unsaved bool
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
	if err := s.call(r.Context(), func(h *host.Host) error { return errors.Join(s.begin(h, &o, action(h)), look(h)) }); err != nil {
		return nil, err
	}
	for o.Outcome == api.Pending && ctx.Err() == nil {
		select {
		case <-ctx.Done():
		case <-s.backlog.beyond(seen):
			time.Sleep(lookAgain)
		}
		if s.call(r.Context(), look) != nil {
			break // the daemon is stopping, and the order stands all the same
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

func (s *Server) begin(h *host.Host, o *order, a *model.Action) error {
	if l, ok := s.loop.(liveLoop); ok {
		if err := l.Permit(a); err != nil {
			return api.Problemf(api.Forbidden, "%v", err)
		}
	}
	from := sender(a)
	if s.opts.Network.CBC(from) != nil {
		o.from = from
	}
	if o.from != "" && a.Kill != nil && a.Kill.All {
		o.sweep = &sweep{net: s.opts.Network, cbc: from}
		s.sweeps = append(s.sweeps[max(0, len(s.sweeps)-maxSweeps):], o.sweep)
	}
	result, err := h.Do(a)
	o.unsaved = errors.Is(err, cbc.ErrNotSaved)
	if o.unsaved {
		o.Detail = err.Error()
	} else if err != nil {
		return err
	}
	o.Refused, o.duplicate = result.Refused, result.Duplicate
	for _, w := range result.Started {
		o.Started = append(o.Started, cbc.Status{
			Name: w.Name, MessageID: w.MessageID, Serial: *w.Serial, Text: w.Text, Start: h.Now(), State: cbc.State(api.Done), Pools: []cbc.PoolStatus{},
		})
		if o.from == "" {
			s.noteBypass(from, w)
		}
	}
	if o.from != "" && a.Kill != nil && !a.Kill.All {
		result.Stopped = append(result.Stopped, a.Kill.Warning.Name)
	}
	for _, name := range result.Stopped {
		if status, ok := h.Node(from).CBC().Warning(name); ok {
			o.Stopped = append(o.Stopped, status)
		}
	}
	return nil
}

func (o *order) refresh(h *host.Host) {
	if n := h.Node(o.from); n != nil && n.Up() {
		for _, list := range [][]cbc.Status{o.Started, o.Stopped} {
			for i := range list {
				list[i] = current(n.CBC(), list[i])
			}
		}
	}
	if o.sweep != nil {
		o.Stopped = []cbc.Status{o.sweep.status()}
	}
	o.Outcome = o.judge()
}

// current finds a warning again, even if another has taken its name.
func current(core *cbc.CBC, old cbc.Status) cbc.Status {
	same := func(s cbc.Status) bool { return s.MessageID == old.MessageID && s.Serial == old.Serial }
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
	switch acted := len(o.Started)+len(o.Stopped) > 0; {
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

const maxSweeps = 16

// A sweep follows a Stop-All by its events, since the CBC keeps no record of one.
type sweep struct {
	net   *model.Network
	cbc   node.Name
	about *node.Event
	pools []cbc.PoolStatus
}

func (w *sweep) see(e *node.Event) {
	if w.about == nil && e.Node == w.cbc && e.Type == node.Submitted {
		w.about = new(*e)
	}
	if w.about == nil || e.Node != w.cbc || e.MessageID != w.about.MessageID || e.Serial != w.about.Serial {
		return
	}
	p := cbc.PoolStatus{Pool: e.Pool, Request: node.Stop}
	if m := w.net.MME(e.Peer); m != nil {
		p.Pool = m.Pool
	}
	switch {
	case e.Type == node.Send && e.Message == "StopWarningRequest":
		p.State = cbc.Pending
	case e.Type == node.Accepted && e.Request == node.Stop:
		p.State, p.MME = cbc.Accepted, e.Peer
	case e.Type == node.Undelivered && e.Request == node.Stop:
		p.State, p.Reason = cbc.Undelivered, e.Reason
	default:
		return
	}
	if i := slices.IndexFunc(w.pools, func(o cbc.PoolStatus) bool { return o.Pool == p.Pool }); i < 0 {
		w.pools = append(w.pools, p)
	} else if w.pools[i].State == cbc.Pending {
		w.pools[i] = p
	}
}

func (w *sweep) status() cbc.Status {
	s := cbc.Status{Name: "all", State: cbc.Stopped, Pools: append([]cbc.PoolStatus{}, w.pools...)}
	if slices.ContainsFunc(w.pools, func(p cbc.PoolStatus) bool { return p.State != cbc.Accepted }) {
		s.State = cbc.Stopping
	}
	return s
}
