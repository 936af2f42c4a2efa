// Package bind turns a scenario into a case for one device. The device takes the
// place of a node, the identities become those that it serves, and the steps
// become what its peers can cause and see.
package bind

import (
	"errors"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/guard"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Case is a scenario that is bound to a device.
type Case struct {
	Scenario *model.Scenario
	Device   node.Name
	Clause   string
	// Checks has an entry for each of the scenario's steps.
	Checks []Check
	// Hooks holds the actions that the bench's hooks carry out.
	Hooks map[*model.Action][]HookCall
	// Orders holds the actions that go to a CBC as CAP messages, and Ledger what it makes of them.
	Orders map[*model.Action]*Order
	Ledger *Ledger // nil for any other device
	// Idle are nodes that no step needs. They are not started.
	Idle []node.Name
	// Assumed are the features that the case needs and the bench says nothing of.
	Assumed []model.Feature
	// Unseen are the steps that look inside the device, or at what lies behind it.
	Unseen []string
	// Renamed tells which identities differ from those in the steps' text.
	Renamed []string
}

// Standing says what follows if a step fails.
type Standing uint8

// The standings.
const (
	// Precondition is the work of pwslab's own nodes. Without it the case is inconclusive.
	Precondition Standing = iota
	// Shall fails the device.
	Shall
	// Choice gives a remark.
	Choice
)

// Check says how a step is judged.
type Check struct {
	Standing Standing
	Clause   string
	// Exact is the expectation with pwslab's own choices still in it. Where only it is missed, the device gets a remark.
	Exact *model.Expectation
}

// HookCall is one run of a hook.
type HookCall struct {
	Name model.HookName
	Cell *model.Cell // as the bench has it; nil unless the hook is about a cell
	Area int         // of a move: 1 for the tracking area in which the UE starts, 2 for the next
}

type binder struct {
	*Case
	role  *role
	bench *model.Bench
	net   *model.Network
	ids   *identities
	uses  usage
	// hidden are the cells and UEs that are part of the device, or lie behind it.
	hidden map[node.Name]bool
	// removed are the other nodes of the device's kind, with their cells and UEs.
	removed map[node.Name]bool
	cells   cellRoles
	cbc     *cbcBinding // nil unless the device is a CBC
	handset handset
}

func newBinder(s *model.Scenario, bench *model.Bench) *binder {
	return &binder{
		Case:    &Case{Scenario: s, Hooks: map[*model.Action][]HookCall{}, Orders: map[*model.Action]*Order{}},
		role:    roleNamed(bench.Device.Role),
		bench:   bench,
		net:     s.Network,
		hidden:  map[node.Name]bool{},
		removed: map[node.Name]bool{},
		uses:    usageOf(s),
		ids:     newIdentities(s.Network.PLMN, bench.PLMN),
	}
}

// Bind changes a scenario into a case, and so uses it up. An error says why the
// scenario does not apply to the device.
func Bind(s *model.Scenario, bench *model.Bench) (*Case, error) {
	b := newBinder(s, bench)
	for _, stage := range []func() error{b.checkRole, b.chooseTestIDs, b.place, b.bindSteps, b.checkFeatures, b.checkGuard} {
		if err := stage(); err != nil {
			return nil, err
		}
	}
	s.Violations = nil
	b.Renamed = b.ids.describe()
	return b.Case, nil
}

func (b *binder) checkRole() error {
	a := b.Scenario.Accept
	if a == nil {
		return nil
	}
	b.Clause = a.Clause
	return Judges(a, b.role.name)
}

// Judges says why a case is not for a device of that role, or returns nil.
func Judges(a *model.Acceptance, role model.DeviceRole) error {
	switch {
	case a == nil:
		return errors.New("it shows pwslab's own behaviour, and is not written to judge a device")
	case !slices.Contains(a.Roles, role):
		return fmt.Errorf("it judges %s, not %s", a.Roles[0].Noun(), role.Noun())
	}
	return nil
}

func (b *binder) chooseTestIDs() error {
	if b.role.name == model.DeviceCBC { // it chooses them itself, from a CAP message that is marked as a test
		return nil
	}
	return b.ids.chooseTestIDs(b.uses.messageIDs)
}

func (b *binder) checkFeatures() error {
	needs := b.role.needs(b)
	if b.Scenario.Accept != nil {
		needs = append(needs, b.Scenario.Accept.Needs...)
	}
	for _, feature := range needs {
		has, declared := b.bench.Features[feature]
		switch {
		case declared && !has:
			return fmt.Errorf("it needs %s, which the bench says the device lacks", feature.Info().Title)
		case !declared && slices.Contains(feature.Info().Roles, b.role.name):
			b.Assumed = append(b.Assumed, feature)
		}
	}
	return nil
}

// checkGuard keeps the guard against real alerts in force. Binding leaves it only a stop of all warnings to refuse, and bytes that cannot be read.
func (b *binder) checkGuard() error {
	b.net.AllowStopAll = true
	if guard.New(b.net, false).PermitSteps(b.Scenario.Steps) != nil {
		return errors.New("it would send a request that cannot be told from a real alert")
	}
	b.net.AllowStopAll = b.bench.AllowStopAll
	if guard.New(b.net, false).PermitSteps(b.Scenario.Steps) != nil {
		return errors.New("it stops all warnings, real ones too; if the device carries none, add allow_stop_all: true to the bench")
	}
	return nil
}

// Empty returns a case without steps, in which the device is linked with one MME or one eNB.
func Empty(name string, bench *model.Bench) (*Case, error) {
	net, err := model.NetworkSpec{PLMN: bench.PLMN, MMEs: []node.Name{"mme-a"}, ENB: &model.ENBSpec{Name: "enb-1", ID: 1, TAC: 1}}.Network()
	if err != nil {
		return nil, err
	}
	b := newBinder(&model.Scenario{File: name, Name: name, Seed: 1, Network: net}, bench)
	if err := b.place(); err != nil {
		return nil, err
	}
	b.findIdle()
	return b.Case, nil
}

// Add appends a step, whose identities must be the device's.
func (c *Case) Add(s model.Step, check Check) {
	c.Scenario.Steps = append(c.Scenario.Steps, s)
	c.Checks = append(c.Checks, check)
}

// Pause appends a wait, unless it would take no time.
func (c *Case) Pause(at model.Position, d lte.Duration) {
	if d > 0 {
		c.Add(model.Step{At: at, Text: fmt.Sprint("wait: ", d), Wait: &d}, Check{})
	}
}
