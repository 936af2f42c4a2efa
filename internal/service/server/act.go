package server

import (
	"bytes"
	"cmp"
	"encoding/json"
	"slices"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/node"
)

// validator checks one request against the network and the warnings that it may name.
func (s *Server) validator(known []*model.Warning) *model.Validator {
	return model.NewRunningValidator(s.opts.Network, known)
}

// warn starts the warning in the body, or else the known one that the request names.
func (s *Server) warn(r *request) (*api.Reply, error) {
	name := r.text("name")
	if len(bytes.TrimSpace(r.body)) == 0 {
		return s.warnByName(r, name)
	}
	w, err := s.readWarning(cmp.Or(name, unnamed), r.body)
	if err != nil {
		return nil, err
	}
	return s.carryOut(r, func(h *host.Host) *model.Action {
		if name == "" {
			w.Name = s.freeName(h)
		}
		return &model.Action{Warn: &model.Warn{From: cmp.Or(r.from(), s.ownCBC(h)), Warning: w}}
	})
}

func (s *Server) warnByName(r *request, name string) (*api.Reply, error) {
	if name == "" {
		return nil, api.Problemf(api.Invalid, "send the warning's keys as the body, or the name of a configured warning as ?name=")
	}
	known, err := s.knownWarnings(r)
	if err != nil {
		return nil, err
	}
	a, err := s.validator(known.warnings).Action(model.ActionSpec{Warn: &model.WarnSpec{Warning: name, From: new(cmp.Or(r.from(), known.cbc))}})
	if err != nil {
		return nil, err
	}
	return s.do(r, a)
}

// unnamed stands for a warning's name while it is checked, if it gets its real name afterwards.
const unnamed = "warning"

func (s *Server) readWarning(name string, body []byte) (*model.Warning, error) {
	in, err := scenario.ReadWarning(body)
	if err != nil {
		return nil, err
	}
	w, err := s.validator(nil).Warning(name, in.Spec)
	return w, in.Locate(err)
}

// checkWarningAs does not check the name. It may be one that a CBC gave to a
// CAP message's warning, such as "flood-7/1", which a user could not define.
func (s *Server) checkWarningAs(name string, in *scenario.Input[model.WarningSpec]) (*model.Warning, error) {
	w, err := s.validator(nil).Warning(unnamed, in.Spec)
	if err != nil {
		return nil, in.Locate(err)
	}
	w.Name = name
	return w, nil
}

// do carries out a checked action. A warning that is sent again by name starts
// as it was configured, or at least without the serial number of its last sending.
func (s *Server) do(r *request, a *model.Action) (*api.Reply, error) {
	if a.Warn != nil {
		w := *a.Warn.Warning
		w.Serial = nil
		w.Source = ""
		if i := slices.IndexFunc(s.opts.Warnings, func(configured *model.Warning) bool { return configured.Name == w.Name }); i >= 0 {
			w = *s.opts.Warnings[i]
		}
		a.Warn.Warning = &w
	}
	return s.carryOut(r, func(*host.Host) *model.Action { return a })
}

// updateBody is the value of an update step. Its warning and from are ignored, since the URL gives them.
type updateBody struct {
	Warning *string    `json:"warning"`
	From    *node.Name `json:"from"`
	model.WarningSpec
}

func (s *Server) update(r *request) (*api.Reply, error) {
	var keys map[string]any // only counted
	if err := r.decode(&keys); err != nil {
		return nil, err
	}
	if len(keys) == 0 {
		return nil, api.Problemf(api.Invalid, "this update changes nothing; add the keys to change, such as text, area or repeat")
	}
	known, err := s.knownWarnings(r)
	if err != nil {
		return nil, err
	}
	name := r.PathValue("name")
	which := model.WarnSpec{Warning: name, From: new(cmp.Or(r.from(), known.sender(name)))}
	return doStep(s, r, "update", known.warnings, func(body *updateBody) model.ActionSpec {
		return model.ActionSpec{Update: &model.UpdateSpec{WarnSpec: which, WarningSpec: body.WarningSpec}}
	})
}

func (s *Server) replace(r *request) (*api.Reply, error) {
	in, err := scenario.ReadWarning(r.body)
	if err != nil {
		return nil, err
	}
	w, err := s.checkWarningAs(r.PathValue("name"), in)
	if err != nil {
		return nil, err
	}
	return s.carryOut(r, func(h *host.Host) *model.Action {
		return &model.Action{Update: &model.Warn{From: cmp.Or(r.from(), s.ownCBC(h)), Warning: w}}
	})
}

// killBody is an [api.Kill] whose area and definition are left for package
// scenario to read, since only that reads polygons and circles.
type killBody struct {
	model.KillSpec
	Area       *json.RawMessage `json:"area"`
	Definition *json.RawMessage `json:"definition"`
}

func (s *Server) kill(r *request) (*api.Reply, error) {
	var body killBody
	if err := r.decode(&body); err != nil {
		return nil, err
	}
	known, err := s.knownWarnings(r)
	if err != nil {
		return nil, err
	}
	a, err := s.checkKill(body, known)
	if err != nil {
		return nil, withoutPosition(err)
	}
	return s.do(r, a)
}

// checkKill takes a key with an empty value as left out, since typed clients send their zero values.
func (s *Server) checkKill(body killBody, known *knownWarnings) (*model.Action, error) {
	spec := body.KillSpec
	name := *cmp.Or(spec.Warning, new(""))
	if name == "" {
		spec.Warning = nil
	}
	if spec.From == nil || *spec.From == "" {
		spec.From = new(known.sender(name))
	}
	validator := s.validator(known.warnings)
	if body.Definition != nil {
		in, err := scenario.ReadOmitEmpty[model.WarningSpec]("", *body.Definition)
		if err != nil {
			return nil, err
		}
		w, err := s.checkWarningAs(name, in)
		if err != nil {
			return nil, err
		}
		validator.Define(w)
	}
	if body.Area != nil {
		area, err := scenario.ReadOmitEmpty[model.AreaSpec]("area", *body.Area)
		if err != nil {
			return nil, err
		}
		spec.Area = &area.Spec
	}
	return validator.Action(model.ActionSpec{Kill: &spec})
}

func (s *Server) cap(r *request) (*api.Reply, error) {
	return s.carryOut(r, func(h *host.Host) *model.Action {
		return &model.Action{CAP: &model.CAP{To: cmp.Or(r.from(), s.ownCBC(h)), File: cmp.Or(r.text("name"), "the message"), XML: r.body}}
	})
}

func (s *Server) fault(r *request) (*api.Reply, error) {
	return doStep(s, r, "fault", nil, func(f *model.FaultSpec) model.ActionSpec { return model.ActionSpec{Fault: f} })
}

func (s *Server) heal(r *request) (*api.Reply, error) {
	return doStep(s, r, "heal", nil, func(t *model.TargetSpec) model.ActionSpec { return model.ActionSpec{Heal: t} })
}

// doStep serves a route whose body is the JSON value of the step with that key.
func doStep[T any](s *Server, r *request, key string, known []*model.Warning, step func(*T) model.ActionSpec) (*api.Reply, error) {
	if err := json.Unmarshal(r.body, new(json.RawMessage)); err != nil {
		return nil, api.Problemf(api.Invalid, "the body is not JSON: %v", err)
	}
	in, err := scenario.Read[T](key, r.body)
	if err != nil {
		return nil, withoutPosition(err)
	}
	a, err := s.validator(known).Action(step(&in.Spec))
	if err != nil {
		return nil, withoutPosition(in.Locate(err))
	}
	return s.do(r, a)
}

// withoutPosition is for the routes that take only JSON. Their problems have no line and column.
func withoutPosition(err error) error {
	p := api.ProblemOf(err)
	return &api.Problem{Code: p.Code, Message: p.Message}
}

// act carries out a whole step, written in YAML or JSON.
func (s *Server) act(r *request) (*api.Reply, error) {
	known, err := s.knownWarnings(r)
	if err != nil {
		return nil, err
	}
	in, err := scenario.ReadAction(r.body)
	if err != nil {
		return nil, err
	}
	a, err := s.validator(known.warnings).Action(in.Spec)
	if err != nil {
		return nil, in.Locate(err)
	}
	return s.do(r, a)
}
