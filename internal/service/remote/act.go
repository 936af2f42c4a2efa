package remote

import (
	"context"
	"errors"
	"slices"

	"github.com/pwslab/pwslab/internal/cap/orders"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/node"
)

// Do waits for no MME: that is for the steps to expect.
func (st *stage) Do(a *model.Action) (host.Result, error) {
	switch {
	case a.Warn != nil:
		return st.warn(a.Warn, (*client.Client).Warn)
	case a.Update != nil:
		return st.warn(a.Update, (*client.Client).Replace)
	case a.CAP != nil:
		return st.cap(a.CAP)
	case a.Kill != nil:
		return host.Result{}, st.kill(a.Kill)
	}
	if a.Fault != nil && !slices.Contains(st.faulted, a.Fault.Target) {
		st.faulted = append(st.faulted, a.Fault.Target)
	}
	_, err := st.lab.Do(st.ctx, st.net.ActionSpec(a))
	if err == nil && a.Hold != nil {
		st.held[a.Hold.UE] = a.Hold.AtMME
	}
	if err == nil && a.Resume != nil && a.Resume.Until == "" {
		delete(st.held, a.Resume.UE)
	}
	if err == nil && a.Heal != nil {
		st.faulted = slices.DeleteFunc(st.faulted, func(t model.Target) bool { return t == *a.Heal })
	}
	return host.Result{}, err
}

type sender func(c *client.Client, ctx context.Context, via client.Via, name string, keys []byte) (*api.Reply, error)

func (st *stage) warn(w *model.Warn, send sender) (host.Result, error) {
	body := api.WarningBody(st.net.WarningSpec(w.Warning))
	reply, err := send(st.found.owner[w.From], st.ctx, client.Via{From: w.From, Wait: client.NoWait}, w.Warning.Name, body)
	if err != nil {
		return host.Result{}, err
	}
	return st.result(reply, w.From, []*model.Warning{w.Warning})
}

func (st *stage) cap(c *model.CAP) (host.Result, error) {
	reply, err := st.found.owner[c.To].CAP(st.ctx, client.Via{From: c.To, Wait: client.NoWait}, c.File, c.XML)
	if err != nil {
		return host.Result{}, err
	}
	var planned []*model.Warning // for their areas
	if plan, err := orders.Plan(c.XML, st.net, nil); err == nil {
		planned = ies.Map(plan.Warnings, func(o orders.Order) *model.Warning { return o.Warning })
	}
	return st.result(reply, c.To, planned)
}

func (st *stage) result(reply *api.Reply, from node.Name, meant []*model.Warning) (r host.Result, err error) {
	r.Refused = reply.Refused
	r.Duplicate = reply.Outcome == api.Duplicate
	for _, s := range reply.Stopped {
		r.Stopped = append(r.Stopped, s.Name)
		delete(st.sent, s.Name)
	}
	for _, s := range reply.Started {
		w := &model.Warning{Text: s.Text}
		if i := slices.IndexFunc(meant, func(w *model.Warning) bool { return w.Name == s.Name }); i >= 0 {
			*w = *meant[i]
		}
		w.Name = s.Name
		w.MessageID = s.MessageID
		w.Serial = &s.Serial
		r.Started = append(r.Started, w)
		st.sent[w.Name] = st.killOf(&model.Kill{From: from, Warning: w})
		st.target(w)
	}
	if reply.Outcome == api.Unsaved {
		err = errors.New(reply.Detail)
	}
	return r, err
}

// target tells the tally of one of the run's own warnings. The daemon will too,
// but it was sent only the cells, and not the shapes that chose them.
func (st *stage) target(w *model.Warning) {
	e := host.Targeted(w)
	st.ordered = append(st.ordered, e.Facts.Target)
	st.pass(&e, false)
}

// alreadyTargeted reports whether a daemon's target repeats one from [stage.target].
func (st *stage) alreadyTargeted(t *node.Target) bool {
	i := slices.IndexFunc(st.ordered, func(own *node.Target) bool {
		return t != nil && own.Warning == t.Warning && own.Reference() == t.Reference()
	})
	if i >= 0 {
		st.ordered = slices.Delete(st.ordered, i, i+1)
	}
	return i >= 0
}

func (st *stage) kill(k *model.Kill) error {
	order := st.killOf(k)
	_, err := st.found.owner[k.From].Kill(st.ctx, client.Via{Wait: client.NoWait}, order)
	if err != nil || k.Warning == nil || order.Area != nil {
		return err
	}
	if sent, ok := st.sent[k.Warning.Name]; ok && *sent.From == k.From {
		delete(st.sent, k.Warning.Name)
	}
	return nil
}

// killOf adds the warning's definition, since the daemon may not be the one that started it.
func (st *stage) killOf(k *model.Kill) api.Kill {
	order := api.Kill{KillSpec: *st.net.ActionSpec(&model.Action{Kill: k}).Kill}
	if w := k.Warning; w != nil && (w.Type != nil || len(w.Contents) > 0) {
		order.Definition = new(st.net.WarningSpec(w))
	}
	return order
}
