package model

import (
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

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

// roleLink stands beside the roles as a target of faults.
const roleLink node.Role = 1 << 7

// faultKinds lists the kinds of fault, each with what can have it.
var faultKinds = []struct {
	kind    FaultKind
	targets node.Role
}{
	{Silent, NodeRoles()},
	{Slow, NodeRoles() | roleLink},
	{Down, NodeRoles()},
	{Refuse, node.RoleMME | node.RoleENB},
	{PWSFailure, node.RoleENB | node.RoleCell},
	{Loss, node.RoleUE},
	{Cut, roleLink},
	{MissedPaging, node.RoleENB | node.RoleCell},
	{ExtraPaging, node.RoleENB | node.RoleCell},
	{ShiftedPaging, node.RoleENB | node.RoleCell},
	{LostSegment, node.RoleENB | node.RoleCell},
	{MisorderedSegment, node.RoleENB | node.RoleCell},
	{WrongSIPeriod, node.RoleENB | node.RoleCell},
	{StaleSIB1, node.RoleENB | node.RoleCell},
	{ExtraBroadcast, node.RoleENB},
	{MissingBroadcast, node.RoleENB},
}

// Choices lists the kinds.
func (FaultKind) Choices() []string { return faultsOf(NamedRoles() | roleLink) }

// faultsOf lists the kinds of fault that any of the roles can have.
func faultsOf(roles node.Role) (names []string) {
	for _, f := range faultKinds {
		if f.targets&roles != 0 {
			names = append(names, string(f.kind))
		}
	}
	return names
}

func (k FaultKind) targets() node.Role {
	for _, f := range faultKinds {
		if f.kind == k {
			return f.targets
		}
	}
	return 0
}
