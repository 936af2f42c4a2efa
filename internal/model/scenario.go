package model

import (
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
	Accept      *Acceptance // nil unless it is written to judge a device
	Overrides   []string    // of the file's values, each as "path=value"
	Notices     []string    // legal but doubtful input, each as "file:line:column: ..."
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
	Connect  *UEStep   `json:"connect,omitempty"`
	Release  *UEStep   `json:"release,omitempty"`
	Page     *UEStep   `json:"page,omitempty"`
	Detach   *UEStep   `json:"detach,omitempty"`

	Hold           *HoldSpec     `json:"hold,omitempty"`
	Resume         *ResumeSpec   `json:"resume,omitempty"`
	SendNAS        *SendNASSpec  `json:"send_nas,omitempty"`
	NASCount       *NASCountSpec `json:"nas_count,omitempty"`
	ReallocateGUTI *AtMME        `json:"reallocate_guti,omitempty"`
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
