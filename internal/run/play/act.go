package play

import (
	"context"
	"errors"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/model"
)

// actOrDelegate offers an action to [Options.Act] first.
func (p *player) actOrDelegate(ctx context.Context, a *model.Action) error {
	if p.Act == nil {
		return p.act(a)
	}
	before := p.stage.Now()
	taken, err := p.Act(ctx, p.stage, a)
	if !taken {
		return p.act(a)
	}
	for _, x := range p.watch.expectations {
		x.deadline = x.deadline.Add(p.stage.Now().Sub(before))
	}
	return err
}

// act carries out an action. A warning that was sent before takes its serial number from that sending, even through another node.
func (p *player) act(a *model.Action) error {
	switch {
	case a.Warn != nil:
		return p.do(&model.Action{Warn: &model.Warn{From: a.Warn.From, Warning: p.numbered(a.Warn.Warning)}})
	case a.Update != nil:
		return p.update(a.Update)
	case a.Kill != nil && a.Kill.Warning != nil && p.sent[a.Kill.Warning.Name] != nil:
		k := *a.Kill
		k.Warning = p.sent[k.Warning.Name]
		return p.do(&model.Action{Kill: &k})
	}
	return p.do(a)
}

// statedSerials returns a test for the serial numbers that the scenario gives its warnings.
func statedSerials(s *model.Scenario) func(cbs.MessageID, cbs.SerialNumber) bool {
	stated := map[cbs.Reference]bool{}
	note := func(w *model.Warning) {
		if w.Serial != nil {
			stated[cbs.Reference{MessageID: w.MessageID, Serial: *w.Serial}] = true
		}
	}
	for _, w := range s.Warnings {
		note(w)
	}
	for _, step := range s.Steps {
		if step.Action != nil && step.Action.Update != nil {
			note(step.Action.Update.Warning)
		}
	}
	return func(m cbs.MessageID, n cbs.SerialNumber) bool { return stated[cbs.Reference{MessageID: m, Serial: n}] }
}

func (p *player) numbered(w *model.Warning) *model.Warning {
	old := p.sent[w.Name]
	if old == nil {
		return w
	}
	next := *w
	next.Serial = new(old.NextSerial(&w.Warning))
	return &next
}

// update replaces a warning. If the node does not know it, update stops the old one and starts the new.
func (p *player) update(u *model.Warn) error {
	next := &model.Warn{From: u.From, Warning: p.numbered(u.Warning)}
	err := p.do(&model.Action{Update: next})
	if old := p.sent[u.Warning.Name]; old != nil && errors.Is(err, cbc.ErrUnknown) {
		err = p.do(&model.Action{Kill: &model.Kill{From: u.From, Warning: old}})
		if err == nil {
			err = p.do(&model.Action{Warn: next})
		}
	}
	return err
}

func (p *player) do(a *model.Action) error {
	result, err := p.stage.Do(a)
	for _, w := range result.Started {
		p.sent[w.Name] = w
	}
	return err
}
