package model

import (
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// The specs are the one list of each input's keys. A nil field is a key that
// was left out. The tag json names the key for YAML and HTTP alike; a field
// with the tag key instead is one that pwslab reads but never sends. The tag
// doc describes the key in the JSON Schema and in the OpenAPI document.

// WarningSpec describes a warning. A key that is left out takes its default,
// or in an update keeps its value.
type WarningSpec struct {
	MessageID   *uint16      `json:"message_id,omitempty" doc:"May be left out where type implies it."`
	Serial      *uint16      `json:"serial,omitempty" doc:"Allocated with PLMN scope when left out."`
	Type        *WarningKind `json:"type,omitempty" doc:"Asks for an ETWS primary notification."`
	UserAlert   *bool        `json:"user_alert,omitempty" doc:"With type: sound and vibrate. Default true."`
	Popup       *bool        `json:"popup,omitempty" doc:"With type: show a pop-up. Default true."`
	Text        *string      `json:"text,omitempty"`
	Language    *string      `json:"language,omitempty" doc:"A tag such as en or pt-BR."`
	Contents    node.Bytes   `json:"contents,omitempty" doc:"Raw Warning Message Contents instead of text; needs dcs."`
	DCS         *uint8       `json:"dcs,omitempty" doc:"Data Coding Scheme. Default: what text and language call for."`
	Repeat      *Duration    `json:"repeat,omitempty" doc:"The repetition period, in whole seconds. Default 10s; 0s without text."`
	Broadcasts  *uint16      `json:"broadcasts,omitempty" doc:"Default 1. With 0 a concurrent warning runs until killed."`
	Area        *AreaSpec    `json:"area,omitempty" doc:"Default: everywhere."`
	Coordinates node.Bytes   `json:"coordinates,omitempty" doc:"Raw Warning Area Coordinates."`
	MaxWait     *Duration    `json:"max_wait,omitempty" doc:"How long a UE may wait for its position, 0s to 254s. Default: left to the UE."`
	Concurrent  *bool        `json:"concurrent,omitempty" doc:"Default true, unless the identifier is an ETWS one."`
	Report      *bool        `json:"report,omitempty" doc:"Ask the MME for scheduled and cancelled area indications."`
}

// AreaSpec describes a part of the network by exactly one of its keys.
type AreaSpec struct {
	Cells   []node.Name `json:"cells,omitempty" doc:"Names of cells."`
	TACs    []uint16    `json:"tacs,omitempty" doc:"Tracking area codes."`
	EAIs    []lte.EAI   `json:"eais,omitempty" doc:"Emergency area identities."`
	Polygon *Polygon    `json:"polygon,omitempty" doc:"[[lat, lon], ...]"`
	Circle  *Circle     `json:"circle,omitempty" doc:"{at: [lat, lon], radius: metres}"`
	GeoJSON *GeoJSON    `json:"geojson,omitempty" doc:"A GeoJSON file, {file: FILE, where: {PROPERTY: VALUE}}, or GeoJSON itself."`
}

// ActionSpec describes an [Action] by exactly one of its keys.
type ActionSpec struct {
	Warn     *WarnSpec    `json:"warn,omitempty" doc:"Start a warning."`
	Kill     *KillSpec    `json:"kill,omitempty" doc:"Stop a warning."`
	Update   *UpdateSpec  `json:"update,omitempty" doc:"Change a warning, by stop and start."`
	CAP      *CAPSpec     `json:"-" key:"cap" doc:"Hand a CAP message to a CBC."`
	Fault    *FaultSpec   `json:"fault,omitempty" doc:"Make a node or a link misbehave."`
	Heal     *TargetSpec  `json:"heal,omitempty" doc:"End the faults of a node, or of the link [A, B]."`
	Restart  *node.Name   `json:"restart,omitempty" doc:"The node loses its state and comes back."`
	Move     *MoveSpec    `json:"move,omitempty" doc:"Take a UE to a cell."`
	PowerOn  *node.Name   `json:"power_on,omitempty" doc:"Switch a UE on."`
	PowerOff *node.Name   `json:"power_off,omitempty" doc:"Switch a UE off."`
	Send     *SendSpec    `json:"send,omitempty" doc:"Put any message on a link."`
	Connect  *ConnectSpec `json:"connect,omitempty" doc:"A UE makes a service request, and stays connected."`
	Release  *ReleaseSpec `json:"release,omitempty" doc:"A UE's connection is released."`
	Page     *PageSpec    `json:"page,omitempty" doc:"An MME pages a UE, which connects."`
	Detach   *DetachSpec  `json:"detach,omitempty" doc:"A UE's registration ends."`

	Hold           *HoldSpec     `json:"hold,omitempty" doc:"The MME stops answering a UE."`
	Resume         *ResumeSpec   `json:"resume,omitempty" doc:"The MME answers a UE again."`
	SendNAS        *SendNASSpec  `json:"send_nas,omitempty" doc:"The MME sends a UE any NAS message."`
	NASCount       *NASCountSpec `json:"nas_count,omitempty" doc:"The MME raises a UE's downlink NAS COUNT."`
	ReallocateGUTI *AtMME        `json:"reallocate_guti,omitempty" doc:"The MME gives a connected UE a new GUTI."`
}

// WarnSpec starts a warning that is already defined.
type WarnSpec struct {
	Warning string     `json:"warning" jsonschema:"required"`
	From    *node.Name `json:"from,omitempty" doc:"A CBC, or an MME to bypass the CBC."`
}

// UpdateSpec names a warning, and gives the keys that change.
type UpdateSpec struct {
	WarnSpec
	WarningSpec
}

// KillSpec stops one warning, or all.
type KillSpec struct {
	Warning *string    `json:"warning,omitempty"`
	From    *node.Name `json:"from,omitempty" doc:"A CBC or an MME. Default: the one that the warning last went through."`
	Area    *AreaSpec  `json:"area,omitempty" doc:"Stop it only here."`
	All     bool       `json:"all,omitempty" doc:"Stop every warning."`
}

// CAPSpec names a CAP message. The model reads no file, so the caller fills in [CAP.XML].
type CAPSpec struct {
	File string     `json:"file" jsonschema:"required" doc:"Relative to the scenario."`
	To   *node.Name `json:"to,omitempty" doc:"A CBC. Default cbc."`
}

// TargetSpec describes a [Target] by exactly one of its keys.
type TargetSpec struct {
	Node *node.Name  `json:"node,omitempty" doc:"A node, a cell or a UE."`
	Link []node.Name `json:"link,omitempty" doc:"The two ends of a link."`
}

// FaultSpec describes a [Fault]. The scenario loader turns Breaks into [Violation] values.
type FaultSpec struct {
	TargetSpec
	Kind   FaultKind `json:"kind" jsonschema:"required"`
	Delay  *Duration `json:"delay,omitempty" doc:"For slow."`
	Cause  *string   `json:"cause,omitempty" doc:"For refuse: the ASN.1 name of a cause, or the number of an SBc-AP one."`
	IE     *string   `json:"ie,omitempty" doc:"For refuse at an MME: the IE to name as not understood."`
	Rate   *Share    `json:"rate,omitempty" doc:"For loss: 0 to 1."`
	Breaks []string  `json:"-" key:"breaks" doc:"The rules of the log that this must break."`
}

// MoveSpec describes a [Move].
type MoveSpec struct {
	UE node.Name  `json:"ue" jsonschema:"required"`
	To node.Name  `json:"to" jsonschema:"required" doc:"A cell."`
	At *geo.Point `json:"at,omitempty" doc:"Its new position."`
}

// SendSpec describes a [Send], with either Hex or Value.
type SendSpec struct {
	From  node.Name  `json:"from" jsonschema:"required"`
	To    node.Name  `json:"to" jsonschema:"required"`
	Hex   node.Bytes `json:"hex,omitempty" doc:"Any bytes."`
	Value Message    `json:"-" key:"value" doc:"A message in the JSON form of X.697."`
}

// Message is a message that can be encoded only once the protocol of its link is known.
type Message interface {
	Encode(node.Protocol) ([]byte, error)
}
