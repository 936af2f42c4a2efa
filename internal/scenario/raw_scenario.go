package scenario

import (
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
)

type rawScenario struct {
	Name        field[string]              `key:"name" doc:"Default: the file's name."`
	Description field[string]              `key:"description"`
	Seed        field[uint64]              `key:"seed" doc:"Of all that is random. Default 1."`
	Network     field[brief[rawNetwork]]   `key:"network" doc:"The network, or the path of a file that holds one."`
	Warnings    yamltree.Named[rawWarning] `key:"warnings" doc:"The warnings, by name."`
	Steps       []field[rawStep]           `key:"steps"`
	Violations  several[brief[rawBreach]]  `key:"violations" doc:"The rules of the log that a deliberate bug must break."`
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
	n.Scalar("a name, or keys with values")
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

type rawWarning struct {
	MessageID   field[uint16]      `key:"message_id" doc:"May be left out where type implies it."`
	Serial      field[uint16]      `key:"serial" doc:"Allocated with PLMN scope when left out."`
	Type        field[warningKind] `key:"type" doc:"Asks for an ETWS primary notification."`
	UserAlert   field[bool]        `key:"user_alert" doc:"With type: sound and vibrate. Default true."`
	Popup       field[bool]        `key:"popup" doc:"With type: show a pop-up. Default true."`
	Text        field[string]      `key:"text"`
	Language    field[string]      `key:"language" doc:"A tag such as en or pt-BR."`
	Contents    field[octets]      `key:"contents" doc:"Raw Warning Message Contents instead of text; needs dcs."`
	DCS         field[uint8]       `key:"dcs" doc:"Data Coding Scheme. Default: what text and language call for."`
	Repeat      field[duration]    `key:"repeat" doc:"The repetition period, in whole seconds. Default 10s; 0s without text."`
	Broadcasts  field[uint16]      `key:"broadcasts" doc:"Default 1. With 0 a concurrent warning runs until killed."`
	Area        field[rawArea]     `key:"area" doc:"Default: everywhere."`
	Coordinates field[octets]      `key:"coordinates" doc:"Raw Warning Area Coordinates."`
	Concurrent  field[bool]        `key:"concurrent" doc:"Default true, unless the identifier is an ETWS one."`
	Report      field[bool]        `key:"report" doc:"Ask the MME for scheduled and cancelled area indications."`
}

type rawArea struct {
	Cells   several[string] `key:"cells" doc:"Names of cells."`
	TACs    several[uint16] `key:"tacs" doc:"Tracking area codes."`
	EAIs    several[eai]    `key:"eais" doc:"Emergency area identities."`
	Polygon field[polygon]  `key:"polygon" doc:"[[lat, lon], ...]"`
	Circle  field[circle]   `key:"circle" doc:"{at: [lat, lon], radius: metres}"`
}

type rawStep struct {
	Warn     field[brief[rawWarn]] `key:"warn" doc:"Start a warning."`
	Kill     field[brief[rawKill]] `key:"kill" doc:"Stop a warning."`
	Update   field[rawUpdate]      `key:"update" doc:"Change a warning, by stop and start."`
	CAP      field[brief[rawCAP]]  `key:"cap" doc:"Hand a CAP message to a CBC."`
	Wait     field[duration]       `key:"wait" doc:"Let time pass."`
	Fault    field[rawFault]       `key:"fault" doc:"Make a node or a link misbehave."`
	Heal     field[healed]         `key:"heal" doc:"End the faults of a node, or of the link [A, B]."`
	Restart  field[string]         `key:"restart" doc:"The node loses its state and comes back."`
	Move     field[rawMove]        `key:"move" doc:"Take a UE to a cell."`
	PowerOn  field[string]         `key:"power_on" doc:"Switch a UE on."`
	PowerOff field[string]         `key:"power_off" doc:"Switch a UE off."`
	Send     field[rawSend]        `key:"send" doc:"Put any message on a link."`
	Expect   field[wanted]         `key:"expect" doc:"Passes when count events have all these fields."`
	ExpectNo field[unwanted]       `key:"expect_no" doc:"Fails on an event that has all these fields."`
}

type rawWarn struct {
	Warning field[string] `key:"warning" jsonschema:"required"`
	From    field[string] `key:"from" doc:"A CBC, or an MME to bypass the CBC."`
}

type rawUpdate struct {
	rawWarn
	rawWarning
}

type rawKill struct {
	Warning field[string]  `key:"warning"`
	From    field[string]  `key:"from" doc:"A CBC or an MME. Default: the one that the warning last went through."`
	Area    field[rawArea] `key:"area" doc:"Stop it only here."`
	All     field[bool]    `key:"all" doc:"Stop every warning."`
}

type rawCAP struct {
	File field[string] `key:"file" jsonschema:"required" doc:"Relative to the scenario."`
	To   field[string] `key:"to" doc:"A CBC. Default cbc."`
}

type rawTarget struct {
	Node field[string]   `key:"node" doc:"A node, a cell or a UE."`
	Link several[string] `key:"link" doc:"The two ends of a link."`
}

// healed is a target, or only its name or names.
type healed struct{ rawTarget }

func (h *healed) ReadYAML(n *value) {
	switch n.Kind {
	case yamltree.Mapping:
		yamltree.Decode(n, &h.rawTarget)
	case yamltree.Sequence:
		h.Link.ReadYAML(n)
	default:
		h.Node.ReadYAML(n)
	}
}

type rawFault struct {
	rawTarget
	Kind   field[model.FaultKind] `key:"kind" jsonschema:"required"`
	Delay  field[duration]        `key:"delay" doc:"For slow."`
	Cause  field[string]          `key:"cause" doc:"For refuse: the ASN.1 name of a cause, or the number of an SBc-AP one."`
	IE     field[string]          `key:"ie" doc:"For refuse at an MME: the IE to name as not understood."`
	Rate   field[share]           `key:"rate" doc:"For loss: 0 to 1."`
	Breaks several[string]        `key:"breaks" doc:"The rules of the log that this must break."`
}

type rawMove struct {
	UE field[string] `key:"ue" jsonschema:"required"`
	To field[string] `key:"to" jsonschema:"required" doc:"A cell."`
	At field[point]  `key:"at" doc:"Its new position."`
}

type rawSend struct {
	From  field[string]   `key:"from" jsonschema:"required"`
	To    field[string]   `key:"to" jsonschema:"required"`
	Hex   field[octets]   `key:"hex" doc:"Any bytes."`
	Value field[anything] `key:"value" doc:"A message in the JSON form of X.697."`
}

// The keys of these are the fields of the event log, and are read in expect.go.
type (
	wanted   struct{ anything }
	unwanted struct{ anything }
)

// anything leaves a value to be read from its node.
type anything struct{}

func (*anything) ReadYAML(*value) {}
