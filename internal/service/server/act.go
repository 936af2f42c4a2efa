package server

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/ue"
)

// ownCBC returns the daemon's CBC, or the network's first if it has none.
func (s *Server) ownCBC(h *host.Host) node.Name {
	for i := range s.opts.Network.CBCs {
		if name := s.opts.Network.CBCs[i].Name; h.Node(name) != nil {
			return name
		}
	}
	return s.opts.Network.CBCs[0].Name
}

// A vocabulary is what an order can refer to. Orders are parsed with it away from the loop.
type vocabulary struct {
	cbc      node.Name
	warnings []*model.Warning // a later one stands for an earlier of its name
	through  map[string]node.Name
}

func (s *Server) vocabulary(r *request) (*vocabulary, error) {
	v := &vocabulary{warnings: slices.Clone(s.opts.Warnings), through: map[string]node.Name{}}
	return v, s.call(r.Context(), func(h *host.Host) error {
		v.cbc = s.ownCBC(h)
		for _, n := range h.Nodes() {
			for _, w := range n.Orders() {
				v.warnings, v.through[w.Name] = append(v.warnings, w), n.Name()
			}
		}
		for _, b := range s.bypassed {
			v.warnings, v.through[b.Warning.Name] = append(v.warnings, b.Warning), b.From
		}
		return nil
	})
}

func (v *vocabulary) sender(from node.Name, warning string) node.Name {
	return cmp.Or(from, v.through[warning], v.cbc)
}

// parse reads a step that the server has put together, so a position in it would mislead.
func (s *Server) parse(v *vocabulary, key string, value any) (*model.Action, error) {
	step, err := json.Marshal(map[string]any{key: value})
	if err != nil {
		return nil, api.Problemf(api.Invalid, "the body is not JSON: %v", errors.Unwrap(err))
	}
	a, err := scenario.ParseAction(s.opts.Network, v.warnings, step)
	if err != nil {
		p := api.ProblemOf(err)
		p.Line, p.Column = 0, 0
		return nil, p
	}
	return a, nil
}

// afresh undoes what an earlier sending left in a warning that is sent by name.
func (s *Server) afresh(a *model.Action) *model.Action {
	if a.Warn == nil {
		return a
	}
	w := *a.Warn.Warning
	w.Serial, w.Source = nil, ""
	if i := slices.IndexFunc(s.opts.Warnings, func(o *model.Warning) bool { return o.Name == w.Name }); i >= 0 {
		w = *s.opts.Warnings[i]
	}
	a.Warn.Warning = &w
	return a
}

func (s *Server) warn(r *request) (*api.Reply, error) {
	name, from := r.text("name"), node.Name(r.text("from"))
	if len(bytes.TrimSpace(r.body)) > 0 {
		w, err := scenario.ParseWarning(s.opts.Network, cmp.Or(name, "warning"), r.body)
		if err != nil {
			return nil, err
		}
		return s.carryOut(r, func(h *host.Host) *model.Action {
			if name == "" {
				w.Name = s.freeName(h)
			}
			return &model.Action{Warn: &model.Warn{From: cmp.Or(from, s.ownCBC(h)), Warning: w}}
		})
	}
	if name == "" {
		return nil, api.Problemf(api.Invalid, "send the warning's keys as the body, or the name of a configured warning as ?name=")
	}
	return s.step(r, "warn", func(v *vocabulary) any {
		return map[string]string{"warning": name, "from": string(cmp.Or(from, v.cbc))}
	})
}

func (s *Server) freeName(h *host.Host) string {
	taken := map[string]bool{}
	for _, w := range s.opts.Warnings {
		taken[w.Name] = true
	}
	for _, b := range s.bypassed {
		taken[b.Warning.Name] = true
	}
	for _, n := range h.Nodes() {
		if core := n.CBC(); core != nil {
			for _, w := range core.Warnings() {
				taken[w.Name] = true
			}
		}
	}
	for i := 1; ; i++ {
		if name := fmt.Sprintf("warning-%d", i); !taken[name] {
			return name
		}
	}
}

func (s *Server) step(r *request, key string, value func(*vocabulary) any) (*api.Reply, error) {
	v, err := s.vocabulary(r)
	if err != nil {
		return nil, err
	}
	a, err := s.parse(v, key, value(v))
	if err != nil {
		return nil, err
	}
	return s.carryOut(r, just(s.afresh(a)))
}

func just(a *model.Action) func(*host.Host) *model.Action {
	return func(*host.Host) *model.Action { return a }
}

func stepOf(key string) func(*Server, *request) (*api.Reply, error) {
	return func(s *Server, r *request) (*api.Reply, error) {
		a, err := s.parse(&vocabulary{}, key, json.RawMessage(r.body))
		if err != nil {
			return nil, err
		}
		return s.carryOut(r, just(a))
	}
}

func (s *Server) update(r *request) (*api.Reply, error) {
	var keys map[string]any
	if err := r.decode(&keys); err != nil {
		return nil, err
	}
	if len(keys) == 0 {
		return nil, api.Problemf(api.Invalid, "this update changes nothing; add the keys to change, such as text, area or repeat")
	}
	name := r.PathValue("name")
	return s.step(r, "update", func(v *vocabulary) any {
		keys["warning"], keys["from"] = name, v.sender(node.Name(r.text("from")), name)
		return keys
	})
}

// define reads a warning under a name that may be a CAP warning's, which no scenario could define.
func (s *Server) define(name string, keys []byte) (*model.Warning, error) {
	w, err := scenario.ParseWarning(s.opts.Network, "warning", keys)
	if err == nil {
		w.Name = name
	}
	return w, err
}

func (s *Server) replace(r *request) (*api.Reply, error) {
	w, err := s.define(r.PathValue("name"), r.body)
	if err != nil {
		return nil, err
	}
	return s.carryOut(r, func(h *host.Host) *model.Action {
		return &model.Action{Update: &model.Warn{From: cmp.Or(node.Name(r.text("from")), s.ownCBC(h)), Warning: w}}
	})
}

func (s *Server) kill(r *request) (*api.Reply, error) {
	var (
		k     api.Kill
		given *model.Warning
	)
	if err := r.decode(&k); err != nil {
		return nil, err
	}
	if k.Definition != nil {
		keys, err := json.Marshal(k.Definition)
		if err == nil {
			given, err = s.define(k.Warning, keys)
		}
		if err != nil {
			return nil, err
		}
	}
	return s.step(r, "kill", func(v *vocabulary) any {
		if given != nil {
			v.warnings = append(v.warnings, given)
		}
		k.From, k.Definition = v.sender(k.From, k.Warning), nil
		return k
	})
}

func (s *Server) cap(r *request) (*api.Reply, error) {
	return s.carryOut(r, func(h *host.Host) *model.Action {
		to := cmp.Or(node.Name(r.text("from")), s.ownCBC(h))
		return &model.Action{CAP: &model.CAP{To: to, File: cmp.Or(r.text("name"), "the message"), XML: r.body}}
	})
}

func (s *Server) act(r *request) (*api.Reply, error) {
	v, err := s.vocabulary(r)
	if err != nil {
		return nil, err
	}
	a, err := scenario.ParseAction(s.opts.Network, v.warnings, r.body)
	if err != nil {
		return nil, err
	}
	return s.carryOut(r, just(s.afresh(a)))
}

func (s *Server) depart(r *request) (*api.Traveller, error) {
	t, name := &api.Traveller{}, node.Name(r.PathValue("name"))
	return t, s.call(r.Context(), func(h *host.Host) (err error) {
		t.Traveller, err = h.Depart(name)
		t.Shown, t.Epoch = append([]ue.Shown{}, t.Shown...), h.WallTime(0).UTC()
		delete(s.alerts, name)
		return err
	})
}

func (s *Server) arrive(r *request) (*api.Reply, error) {
	var t api.Traveller
	if err := cmp.Or(r.decode(&t), validateTraveller(&t, s.opts.Network)); err != nil {
		return nil, err
	}
	return &api.Reply{Outcome: api.Done}, s.call(r.Context(), func(h *host.Host) error {
		for i := range t.Shown {
			t.Shown[i].At = t.Shown[i].At.Add(lte.DurationOf(t.Epoch.Sub(h.WallTime(0))))
		}
		return h.Arrive(t.Traveller)
	})
}

func validateTraveller(t *api.Traveller, net *model.Network) error {
	u := &t.UE
	switch {
	case net.UE(u.Name) == nil:
		return api.Problemf(api.Invalid, "the network has no UE named %q", u.Name)
	case !slices.Contains(u.State.Choices(), string(u.State)), !slices.Contains(u.Log.Choices(), string(u.Log)), t.Loss < 0, t.Loss > 1:
		return api.Problemf(api.Invalid, "state, log or loss is out of range; send what DELETE /v1/ues/%s returned", u.Name)
	}
	if _, err := lte.ParseIMSI(string(u.IMSI)); err != nil || u.At == nil {
		return err
	}
	return u.At.Validate()
}

// noteBypass keeps a warning that went through an MME, for its stop.
func (s *Server) noteBypass(from node.Name, w *model.Warning) {
	s.bypassed = slices.DeleteFunc(s.bypassed, func(b model.Warn) bool { return b.Warning.Name == w.Name })
	s.bypassed = append(s.bypassed[max(0, len(s.bypassed)-cbc.MaxLive):], model.Warn{From: from, Warning: w})
}
