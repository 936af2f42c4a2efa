// Package model holds the checked values that everything else works on: a
// network, its warnings, and the steps of a scenario. It reads no file.
package model

import (
	"encoding/json"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Scenario is a network, its warnings and the steps to play.
type Scenario struct {
	File        string // as the user named it
	Name        string
	Description string
	Seed        uint64
	Network     *Network
	Warnings    []*Warning // in the order written
	Steps       []Step
	Violations  []Violation
	Notices     []string // legal but doubtful input, each as "file:line:column: ..."
}

// Position is a place in a file. It prints as file:line:column.
type Position = textfile.Position

// Warning is an order for a CBC, with what it was made from.
type Warning struct {
	cbc.Warning
	Text     string   `json:"text,omitempty"`
	Language string   `json:"language,omitempty"`
	Shapes   geo.Area `json:"shapes,omitzero"` // of an area given by polygon or circle, which chose Area.Cells
}

// Violation states that a deliberate bug must break a rule of the log.
type Violation struct {
	At   Position
	UE   node.Name // empty: some fully logged UE
	Rule string
}

// Step is one step. Exactly one of Action, Wait and Expect is set.
type Step struct {
	At     Position
	Text   string // the step on one line, much as it was written
	Action *Action
	Wait   *lte.Duration
	Expect *Expectation
}

// Action is a step that takes no time. Exactly one field is set.
type Action struct {
	Warn     *Warn     `json:"warn,omitempty"`
	Kill     *Kill     `json:"kill,omitempty"`
	Update   *Warn     `json:"update,omitempty"` // the whole warning after the change
	CAP      *CAP      `json:"cap,omitempty"`
	Fault    *Fault    `json:"fault,omitempty"`
	Heal     *Target   `json:"heal,omitempty"`
	Restart  node.Name `json:"restart,omitempty"` // a CBC, an MME, an eNB or a UE
	Move     *Move     `json:"move,omitempty"`
	PowerOn  node.Name `json:"power_on,omitempty"`
	PowerOff node.Name `json:"power_off,omitempty"`
	Send     *Send     `json:"send,omitempty"`
}

// Warn hands a warning to a CBC, or to an MME, which bypasses the CBC.
type Warn struct {
	From    node.Name `json:"from"` // never empty
	Warning *Warning  `json:"warning"`
}

// Kill stops a warning, in a part of its area if Area is set.
type Kill struct {
	From    node.Name `json:"from"`              // unless given, the node that the warning last went through, else "cbc"
	Warning *Warning  `json:"warning,omitempty"` // as last updated; only Name for a CAP warning; may be nil with All
	Area    *cbc.Area `json:"area,omitempty"`
	All     bool      `json:"all,omitempty"`
}

// CAP hands a CAP message to a CBC.
type CAP struct {
	To   node.Name `json:"to"`
	File string    `json:"file"`
	XML  []byte    `json:"xml"`
}

// Target is a node, cell or UE, or with Peer the link between two nodes.
type Target struct {
	Node node.Name `json:"node"`
	Peer node.Name `json:"peer,omitempty"`
}

// Fault makes its target misbehave until it is healed.
type Fault struct {
	Target
	Kind  FaultKind    `json:"kind"`
	Delay lte.Duration `json:"delay_ms,omitempty"` // slow
	Cause string       `json:"cause,omitempty"`    // refuse: the ASN.1 name; SBc-AP for an MME, S1AP or empty for an eNB
	IE    string       `json:"ie,omitempty"`       // refuse, MME: the SBc-AP IE to name as not understood, without "id-"
	Rate  float64      `json:"rate,omitempty"`     // loss: 0 to 1
}

// FaultKind names a way to misbehave.
type FaultKind string

// Faults of nodes and links.
const (
	Silent     FaultKind = "silent"      // CBC, MME, eNB: receives, does nothing
	Slow       FaultKind = "slow"        // CBC, MME, eNB, link
	Down       FaultKind = "down"        // CBC, MME, eNB
	Refuse     FaultKind = "refuse"      // MME: answers with Cause. eNB: answers without an area list, or with an Error Indication if Cause is set
	PWSFailure FaultKind = "pws_failure" // a cell, or every cell of an eNB
	Loss       FaultKind = "loss"        // UE
	Cut        FaultKind = "cut"         // link
)

// Scheduling bugs, of an eNB or one of its cells.
const (
	MissedPaging      FaultKind = "missed_paging"
	ExtraPaging       FaultKind = "extra_paging"
	ShiftedPaging     FaultKind = "shifted_paging"
	LostSegment       FaultKind = "lost_segment"
	MisorderedSegment FaultKind = "misordered_segment"
	WrongSIPeriod     FaultKind = "wrong_si_period"
	StaleSIB1         FaultKind = "stale_sib1"
	ExtraBroadcast    FaultKind = "extra_broadcast"   // eNB only
	MissingBroadcast  FaultKind = "missing_broadcast" // eNB only
)

// Move takes a UE to a cell, and to a new position if At is set.
type Move struct {
	UE node.Name  `json:"ue"`
	To node.Name  `json:"to"`
	At *geo.Point `json:"at,omitempty"`
}

// Send puts any bytes on the link between two nodes.
type Send struct {
	From  node.Name  `json:"from"`
	To    node.Name  `json:"to"`
	Bytes node.Bytes `json:"hex"`
}

// Expectation is an expect step, or with None an expect_no step.
type Expectation struct {
	None   bool
	Node   node.Name // empty: any
	Event  node.Type // empty: any
	Fields []Match   // the others, in the order written
	IEs    []Match   // by the IE's ASN.1 name without "id-"
	Count  int
	Within lte.Duration // "within", or "for" of an expect_no
}

// Match is a wanted value. For a field it is JSON of the type that the log
// has, with names spelt as the log spells them. For an IE it is X.697 JSON, of
// which objects may leave out members.
type Match struct {
	Name   string
	Value  json.RawMessage
	Absent bool // the field or IE must be missing

	Readings []Reading // of an IE
}
