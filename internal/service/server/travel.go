package server

import (
	"slices"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/ue"
)

func (s *Server) depart(r *request) (*api.Traveller, error) {
	t := &api.Traveller{}
	name := node.Name(r.PathValue("name"))
	return t, s.call(r.Context(), func(h *host.Host) (err error) {
		t.Traveller, err = h.Depart(name)
		t.Shown = append([]ue.Shown{}, t.Shown...) // JSON has [] and not null
		t.Epoch = h.WallTime(0).UTC()
		delete(s.alerts, name)
		return err
	})
}

func (s *Server) arrive(r *request) (*api.Reply, error) {
	var t api.Traveller
	if err := r.decode(&t); err != nil {
		return nil, err
	}
	if err := validateTraveller(&t, s.opts.Network); err != nil {
		return nil, err
	}
	return &api.Reply{Outcome: api.Done}, s.call(r.Context(), func(h *host.Host) error {
		shift := lte.DurationOf(t.Epoch.Sub(h.WallTime(0)))
		for i := range t.Shown {
			t.Shown[i].At = t.Shown[i].At.Add(shift)
		}
		for i := range t.Stored {
			t.Stored[i].Received.At = t.Stored[i].Received.At.Add(shift)
		}
		return h.Arrive(t.Traveller)
	})
}

func validateTraveller(t *api.Traveller, net *model.Network) error {
	u := &t.UE
	switch {
	case net.UE(u.Name) == nil && !net.Shard.IsWhole():
		return api.Problemf(api.Invalid, "shard %v has no UE named %q; a fleet's UE stays in its shard, so list one that is to travel under ues", net.Shard, u.Name)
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
