package bind

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// A UE under test lies behind an eNB that is not pwslab's either, so the link
// with the device is that eNB's. The MME plays the network's steps, and the
// bench's hooks play the user.

// placeUE gives the case's only UE the identity and the keys of the bench's.
func placeUE(b *binder) error {
	if len(b.net.UEs) > 1 || len(b.net.ENBs) > 1 {
		return errors.New("it needs more than one UE or eNB")
	}
	if len(b.net.UEs) == 0 || len(b.Scenario.Steps) == 0 { // the survey has none
		return placeENB(b)
	}
	u := b.net.UEs[0]
	if !u.Subscribed() {
		return errors.New("its UE does not attach, and only what a UE sends to the MME is judged")
	}
	if len(u.Defects) > 0 {
		return errors.New("it gives its UE a defect, which cannot be caused from outside")
	}
	first, _ := b.net.Cell(u.Cell)
	b.handset = handset{name: u.Name, state: u.State, areas: map[node.Name]int{}}
	var tacs []lte.TAC
	for _, c := range slices.Concat([]model.Cell{*first}, b.net.ENBs[0].Cells) {
		if !slices.Contains(tacs, c.TAC) {
			tacs = append(tacs, c.TAC)
		}
		b.handset.areas[c.Name] = slices.Index(tacs, c.TAC) + 1
	}
	if err := placeENB(b); err != nil {
		return err
	}
	card := b.bench.Device.UE.Card()
	b.net.UEs = []model.UE{{Name: u.Name, Cell: u.Cell, IMSI: b.bench.Device.UE.IMSI, SIM: &card, State: model.Off, Log: model.LogAll}}
	return nil
}

// handset is what is kept of a case's UE.
type handset struct {
	name  node.Name
	state model.UEState
	// areas numbers the tracking area of each cell, from 1 for that in which the UE starts.
	areas map[node.Name]int
}

// bindUESteps keeps the steps in their order and with their times, since they measure the UE's timers.
func bindUESteps(b *binder) error {
	if b.handset.name == "" {
		return errors.New("its network has no UE")
	}
	steps := b.Scenario.Steps
	b.Scenario.Steps = nil
	b.openUECase()
	opening := len(b.Checks)
	// Where some expectations name their clause, the others only show that the UE is where the case needs it.
	namesClauses := slices.ContainsFunc(steps, func(s model.Step) bool { return s.Expect != nil && s.Expect.Clause != "" })
	for _, s := range steps {
		switch {
		case s.Action != nil:
			if err := b.addUEAction(s); err != nil {
				return fmt.Errorf("%w (line %d)", err, s.At.Line)
			}
		case s.Expect == nil:
			b.Add(s, Check{})
		case !b.isSeenByMME(s.Expect):
			b.Unseen = append(b.Unseen, s.Text)
		default:
			b.addUEExpectation(s, namesClauses && s.Expect.Clause == "")
		}
	}
	b.findIdle()
	hasAnswer := slices.ContainsFunc(b.Scenario.Steps[opening:], func(s model.Step) bool { return s.Expect != nil && !s.Expect.None })
	if !hasAnswer || !slices.ContainsFunc(b.Checks, func(c Check) bool { return c.Standing == Shall }) {
		return errors.New("it expects nothing that a UE must send, so a silent one would pass")
	}
	return nil
}

// switchOffTime is how long a UE may go on trying to detach (TS 24.301 5.5.2.2.1), and a second more.
const switchOffTime = 6 * lte.Second

// openUECase lets the UE attach to the case's new MME. That proves that it is the
// bench's UE, and brings its USIM's sequence number and the MME's into step.
func (b *binder) openUECase() {
	mme := b.net.MMEs[0].Name
	user := func(hook model.HookName, a *model.Action, area int) {
		if _, ok := b.bench.Hooks[hook]; ok {
			b.Hooks[a] = []HookCall{{Name: hook, Area: area}}
			b.Add(model.Step{Text: fmt.Sprintf("%s: %s", hook, b.handset.name), Action: a}, Check{})
		}
	}
	switchOff := func() {
		user(model.HookPowerOff, &model.Action{PowerOff: b.handset.name}, 0)
		b.Pause(model.Position{}, switchOffTime)
	}
	if _, ok := b.bench.Hooks[model.HookPowerOn]; ok {
		switchOff()
	}
	user(model.HookMove, &model.Action{Move: &model.Move{UE: b.handset.name}}, 1)
	user(model.HookPowerOn, &model.Action{PowerOn: b.handset.name}, 0)
	attached := &model.Expectation{
		Node: mme, Event: node.NASRecv, Count: 1, Within: b.bench.SetupTimeout,
		Fields: []model.Match{
			{Name: "peer", Value: value(strconv.Quote(string(b.handset.name)))},
			{Name: "message", Value: value(strconv.Quote("AttachComplete"))},
		},
	}
	b.Add(model.Step{Text: "expect: the UE attaches", Expect: attached}, Check{})
	switch b.handset.state {
	case model.Off:
		switchOff()
	case model.Connected: // traffic keeps an eNB from releasing it
		user(model.HookConnect, &model.Action{Connect: &model.UEStep{UE: b.handset.name}}, 0)
	default:
		release := &model.Action{Release: &model.UEStep{UE: b.handset.name, From: mme}}
		b.Add(model.Step{Text: fmt.Sprint("release: ", b.handset.name), Action: release}, Check{})
		b.Pause(model.Position{}, lte.Second)
	}
}

func (b *binder) addUEAction(s model.Step) error {
	a := new(*s.Action)
	s.Action = a
	var call HookCall
	switch {
	case a.Hold != nil, a.Resume != nil, a.SendNAS != nil, a.NASCount != nil, a.ReallocateGUTI != nil, a.Page != nil, a.Detach != nil && a.Detach.From != "":
	case a.Release != nil:
		a.Release = &model.UEStep{UE: a.Release.UE, From: cmp.Or(a.Release.From, b.net.MMEs[0].Name)}
	case a.PowerOn != "":
		call.Name = model.HookPowerOn
	case a.PowerOff != "":
		call.Name = model.HookPowerOff
	case a.Restart == b.handset.name:
		call.Name = model.HookPowerCut
	case a.Connect != nil && a.Connect.Emergency:
		call.Name = model.HookEmergency
	case a.Connect != nil:
		call.Name = model.HookConnect
	case a.Detach != nil:
		call.Name = model.HookDetach
	case a.Move != nil:
		call = HookCall{Name: model.HookMove, Area: b.handset.areas[a.Move.To]}
	default:
		return errors.New("it has a step that is neither the MME's nor the user's")
	}
	if call.Name != "" {
		if _, ok := b.bench.Hooks[call.Name]; !ok {
			return fmt.Errorf("it needs the hook %s in the bench", call.Name)
		}
		b.Hooks[a] = []HookCall{call}
	}
	b.Add(s, Check{})
	return nil
}

func (b *binder) isSeenByMME(x *model.Expectation) bool {
	return x.Event == node.NASRecv && (b.net.MME(x.Node) != nil || node.Name(textOf(x, "peer")) == b.handset.name)
}

func (b *binder) addUEExpectation(s model.Step, isPrecondition bool) {
	x := new(*s.Expect)
	s.Expect = x
	if !x.None {
		x.Within += b.bench.Margin
	}
	check := Check{Standing: Shall, Clause: cmp.Or(x.Clause, b.Clause), Exact: x}
	switch {
	case isPrecondition:
		check.Standing = Precondition
	case x.Choice.All:
		check.Standing = Choice
	}
	b.Add(s, check)
}
