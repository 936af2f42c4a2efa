package remote

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/internal/cap/orders"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/lte"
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
	step := api.Step{Restart: a.Restart, Move: a.Move, PowerOn: a.PowerOn, PowerOff: a.PowerOff, Send: a.Send}
	switch {
	case a.Fault != nil:
		step.Fault = faultOf(a.Fault)
		if !slices.Contains(st.faulted, a.Fault.Target) {
			st.faulted = append(st.faulted, a.Fault.Target)
		}
	case a.Heal != nil:
		step.Heal = targetOf(*a.Heal)
	}
	_, err := st.lab.Do(st.ctx, step)
	if err == nil && a.Heal != nil {
		st.faulted = slices.DeleteFunc(st.faulted, func(t model.Target) bool { return t == *a.Heal })
	}
	return host.Result{}, err
}

type sender func(c *client.Client, ctx context.Context, via client.Via, name string, keys []byte) (*api.Reply, error)

func (st *stage) warn(w *model.Warn, send sender) (host.Result, error) {
	reply, err := send(st.found.owner[w.From], st.ctx, client.Via{From: w.From, Wait: client.NoWait}, w.Warning.Name, st.specOf(w.Warning).JSON())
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
	r.Refused, r.Duplicate = reply.Refused, reply.Outcome == api.Duplicate
	for _, s := range reply.Stopped {
		r.Stopped = append(r.Stopped, s.Name)
		delete(st.sent, s.Name)
	}
	for _, s := range reply.Started {
		w := &model.Warning{Text: s.Text}
		if i := slices.IndexFunc(meant, func(w *model.Warning) bool { return w.Name == s.Name }); i >= 0 {
			*w = *meant[i]
		}
		w.Name, w.MessageID, w.Serial = s.Name, s.MessageID, &s.Serial
		r.Started, st.sent[w.Name] = append(r.Started, w), st.killOf(&model.Kill{From: from, Warning: w})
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
	if err == nil && order.Area == nil && st.sent[order.Warning].From == k.From {
		delete(st.sent, order.Warning)
	}
	return err
}

func (st *stage) killOf(k *model.Kill) api.Kill {
	order := api.Kill{From: k.From, All: k.All}
	if k.Area != nil {
		order.Area = st.areaOf(*k.Area)
	}
	if w := k.Warning; w != nil {
		order.Warning = w.Name
		if w.Type != nil || len(w.Contents) > 0 {
			order.Definition = new(st.specOf(w))
		}
	}
	return order
}

// specOf gives the text as its octets, so that the lab sends just what the scenario has encoded.
func (st *stage) specOf(w *model.Warning) api.WarningSpec {
	spec := api.WarningSpec{
		MessageID: new(uint16(w.MessageID)), Serial: (*uint16)(w.Serial), Repeat: milliseconds(w.Repeat), Broadcasts: &w.Broadcasts,
		Area: st.areaOf(w.Area), Coordinates: w.Coordinates, Concurrent: &w.Concurrent, Report: &w.Report,
	}
	if t := w.Type; t != nil {
		spec.Type, spec.UserAlert, spec.Popup = t.Kind().String(), new(t.UserAlert()), new(t.Popup())
	}
	if len(w.Contents) > 0 {
		spec.Contents, spec.DCS = w.Contents, new(uint8(w.DCS))
	}
	return spec
}

func (st *stage) areaOf(a cbc.Area) *api.AreaSpec {
	if a.Everywhere() {
		return nil
	}
	tacs := ies.Map(a.TAIs, func(t lte.TAI) uint16 { return uint16(t.TAC) })
	slices.Sort(tacs)
	return &api.AreaSpec{
		Cells: ies.Map(a.Cells, func(id lte.ECGI) node.Name { cell, _ := st.net.CellByECGI(id); return cell.Name }),
		TACs:  slices.Compact(tacs), EAIs: ies.Map(a.EAIs, func(e lte.EAI) uint32 { return uint32(e) }),
	}
}

func milliseconds(d lte.Duration) string { return fmt.Sprintf("%dms", int64(d)) }

func targetOf(t model.Target) *api.Target {
	if t.Peer != "" {
		return &api.Target{Link: []node.Name{t.Node, t.Peer}}
	}
	return &api.Target{Node: t.Node}
}

func faultOf(f *model.Fault) *api.Fault {
	fault := &api.Fault{Target: *targetOf(f.Target), Kind: f.Kind, Cause: f.Cause, IE: f.IE}
	switch f.Kind {
	case model.Slow:
		fault.Delay = milliseconds(f.Delay)
	case model.Loss:
		fault.Rate = &f.Rate
	}
	return fault
}
