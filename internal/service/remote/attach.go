// Package remote plays a scenario against a running lab, through its daemons' control APIs.
package remote

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/ue"
)

// ErrLacks refuses a scenario whose network is not part of the lab's.
var ErrLacks = errors.New("the lab lacks")

const attachedBefore = "the lab's UEs attached before the run, so the first steps see only the state that this has left; restart a UE to see its attach"

// Stage readies a lab for a scenario, and returns the Stage of [play.Options],
// which is to be used at once. It adds to the scenario's notices what will differ from a run of its own.
func Stage(ctx context.Context, lab *client.Lab, s *model.Scenario) (func(context.Context, host.Options) (play.Stage, error), error) {
	found, err := takeSurvey(ctx, lab)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(found.twice, found.covers(s.Network)); err != nil {
		return nil, fmt.Errorf("%s: %w", s.File, err)
	}
	st := &stage{lab: lab, net: s.Network, found: found, sent: map[string]api.Kill{}, held: map[node.Name]model.AtMME{}, excused: map[node.Name]string{}}
	s.Notices = append(s.Notices, clockNotices(ctx, lab)...)
	st.survey, err = st.prepare(ctx, s)
	if err != nil {
		return nil, errors.Join(err, st.tidy(ctx))
	}
	st.epoch, st.now = st.survey.start()
	st.start = st.now
	s.Notices = append(s.Notices, st.survey.notices(s.Network)...)
	for i := 0; i < len(s.Steps) && s.Steps[i].Expect != nil; i++ {
		if x := s.Steps[i].Expect; !x.None {
			x.Within += lte.Duration(st.now) // an expectation before the first action counts from time 0, and this run begins later
		}
	}
	if len(s.Steps) > 0 && s.Steps[0].Expect != nil && s.Network.Attaches() {
		s.Notices = append(s.Notices, attachedBefore)
	}
	return func(ctx context.Context, o host.Options) (play.Stage, error) {
		st.crowdKey = o.CrowdKey
		st.begin(ctx, o.Emit)
		return st, nil
	}, nil
}

// prepare puts the UEs where the scenario has them, and waits for the paging that follows the end of a broadcast.
func (st *stage) prepare(ctx context.Context, s *model.Scenario) (*survey, error) {
	const (
		sib1Read = 100 * time.Millisecond // by a UE that has entered a cell
		maxWaits = 3                      // after which a lab that others keep busy is used as it is
	)
	var pause time.Duration
	forget := choosesSerials(s) // then the UEs forget what they have shown, unless it is still on the air
	onAir := st.found.onAir()
	for _, u := range s.Network.UEs {
		if !forget && sameSetup(st.found.ues[u.Name].UE, u) {
			continue
		}
		if err := st.place(ctx, u, func(t *api.Traveller) {
			if forget {
				t.Shown = slices.DeleteFunc(t.Shown, func(shown ue.Shown) bool {
					return !onAir[cbs.Reference{MessageID: shown.MessageID, Serial: shown.Serial}]
				})
			}
		}); err != nil {
			return nil, err
		}
		pause = sib1Read
	}
	latest := st.found
	for range maxWaits {
		pause = max(pause, latest.untilQuiet())
		if pause == 0 {
			break
		}
		select {
		case <-ctx.Done():
			return nil, context.Cause(ctx)
		case <-time.After(pause):
		}
		var err error
		latest, err = takeSurvey(ctx, st.lab)
		if err != nil {
			return nil, err
		}
		pause = 0
	}
	return latest, nil
}

// choosesSerials reports whether the scenario sets a serial number itself. Unlike one that a CBC
// allocates, the UEs may have shown it in an earlier run, and would ignore it as a duplicate.
func choosesSerials(s *model.Scenario) bool {
	return slices.ContainsFunc(s.Steps, func(step model.Step) bool {
		a := step.Action
		return a != nil && (a.Send != nil || slices.ContainsFunc([]*model.Warn{a.Warn, a.Update}, func(w *model.Warn) bool {
			return w != nil && (w.Warning.Serial != nil || s.Network.CBC(w.From) == nil)
		}))
	})
}

func sameSetup(a, b model.UE) bool {
	return a.Cell == b.Cell && a.State == b.State && reflect.DeepEqual(a.At, b.At) && reflect.DeepEqual(a.Settings, b.Settings)
}

// place gives a UE a cell, a state, a position and its settings.
func (st *stage) place(ctx context.Context, u model.UE, change func(*api.Traveller)) error {
	from, err := st.lab.Find(ctx, u.Name)
	if err != nil {
		return err
	}
	return client.Carry(ctx, u.Name, from, st.found.owner[u.Cell], func(t *api.Traveller) {
		t.UE.Cell, t.UE.State, t.UE.At = u.Cell, u.State, u.At
		t.UE.Settings = u.Settings
		change(t)
	})
}

// tidy heals the faults that the run has left, ends its holds, stops its warnings, and puts the UEs back.
func (st *stage) tidy(ctx context.Context) (err error) {
	ctx = context.WithoutCancel(ctx)
	for _, target := range st.faulted {
		_, problem := st.lab.Do(ctx, model.ActionSpec{Heal: new(target.Spec())})
		err = errors.Join(err, problem)
	}
	for _, who := range st.held {
		_, problem := st.lab.Do(ctx, model.ActionSpec{Resume: &model.ResumeSpec{AtMME: who}})
		if errors.Is(problem, client.ErrUnreachable) { // any other says that the hold is over, as after a restart
			err = errors.Join(err, problem)
		}
	}
	for _, k := range st.sent {
		_, problem := st.found.owner[*k.From].Kill(ctx, client.Via{Wait: time.Second}, k)
		err = errors.Join(err, problem)
	}
	left, problem := takeSurvey(ctx, st.lab)
	err = errors.Join(err, problem)
	if problem == nil {
		for _, u := range st.net.UEs {
			if now, was := left.ues[u.Name], st.found.ues[u.Name]; now != nil && !sameSetup(now.UE, was.UE) {
				err = errors.Join(err, st.place(ctx, was.UE, func(*api.Traveller) {}))
			}
		}
	}
	if err != nil {
		return fmt.Errorf("the lab could not be put back as it was: %w", err)
	}
	return nil
}

// listNames writes the first few names, and how many more there are.
func listNames[Name ~string](names []Name) string {
	const most = 8
	var b strings.Builder
	for i, name := range names[:min(len(names), most)] {
		if i > 0 {
			b.WriteString(", ")
		}
		b.WriteString(string(name))
	}
	if len(names) > most {
		fmt.Fprintf(&b, " and %d more", len(names)-most)
	}
	return b.String()
}
