package scenario

import (
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
)

type rawScenario struct {
	Name        field[string]                     `key:"name" doc:"Default: the file's name."`
	Description field[string]                     `key:"description"`
	Accept      field[rawAcceptance]              `key:"accept" doc:"How pwslab accept uses it to judge a device."`
	Seed        field[uint64]                     `key:"seed" doc:"Of all that is random. Default 1."`
	Network     field[brief[rawNetwork]]          `key:"network" doc:"The network, or the path of a file that holds one."`
	Warnings    yamltree.Named[model.WarningSpec] `key:"warnings" doc:"The warnings, by name."`
	Steps       []field[rawStep]                  `key:"steps"`
	Violations  several[brief[rawBreach]]         `key:"violations" doc:"The rules of the log that a deliberate bug must break."`
}

// brief is keys with values, or as a short form only the value of the main key.
type brief[T any] struct {
	short *value
	long  T
}

func (b *brief[T]) ReadYAML(n *value) {
	if n.Kind == yamltree.Mapping {
		yamltree.Decode(n, &b.long)
		return
	}
	n.Scalar(shortOrLong)
	b.short = n
}

// main returns the short form, or else the node of the main key.
func (b brief[T]) main(key field[string]) *value {
	if b.short != nil {
		return b.short
	}
	return key.Node
}

type rawBreach struct {
	Rule field[string] `key:"rule" jsonschema:"required"`
	UE   field[string] `key:"ue" doc:"Default: some UE with log: all."`
}

// rawStep is an action, or one of the steps that take time.
type rawStep struct {
	model.ActionSpec
	Wait     field[duration] `key:"wait" after:"cap" doc:"Let time pass."`
	Expect   field[wanted]   `key:"expect" doc:"Passes when count events have all these fields."`
	ExpectNo field[unwanted] `key:"expect_no" doc:"Fails on an event that has all these fields."`
}

// The keys of these are the fields of the event log, and are read in expect.go.
type (
	wanted   struct{ anything }
	unwanted struct{ anything }
)

// anything leaves a value to be read from its node.
type anything struct{}

func (*anything) ReadYAML(*value) {}
