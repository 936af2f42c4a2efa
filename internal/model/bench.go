package model

import (
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Bench describes a device under test, and how pwslab reaches and steers it.
type Bench struct {
	File   string
	Device Device
	PLMN   lte.PLMN
	// PLMNGiven is false if PLMN is only the default.
	PLMNGiven bool
	TACs      []lte.TAC
	// Features holds those that the bench declares, as present or absent.
	Features map[Feature]bool
	Hooks    map[HookName]Hook
	Peers    Peers
	// AllowStopAll lets cases send a stop of all warnings, which would end real ones too.
	AllowStopAll bool

	SetupTimeout  lte.Duration // for the device's links to come up
	AnswerTimeout lte.Duration // for what a standard demands without a time limit
	Margin        lte.Duration // added to each time limit, and to each watch for silence

	SNMP string // host:port on which the device's traps arrive; empty for none
	// Trap is the OID with which that of an alarm's trap begins; empty for any.
	Trap string
	CAP  CAPForm
	Air  *Air
}

// CAPForm says how the CAP messages for a CBC under test are written.
type CAPForm struct {
	Sender string
	Status CAPStatus
	// Text is the element that holds the text, or else the name of a parameter.
	Text string
}

// CAPStatus is the status of a CAP message that is no real alert.
type CAPStatus string

// The statuses.
const (
	CAPExercise CAPStatus = "Exercise"
	CAPTest     CAPStatus = "Test"
)

// Choices lists the statuses.
func (CAPStatus) Choices() []string { return []string{string(CAPExercise), string(CAPTest)} }

// The defaults of a bench.
const (
	DefaultAnswerTimeout = 5 * lte.Second
	DefaultMargin        = 500 * lte.Subframe
	DefaultHookTimeout   = 60 * lte.Second
)

// Device is the equipment under test. Of its settings, only those of its role are set.
type Device struct {
	Role DeviceRole
	Name string // free text, for the report
	Endpoint

	CBC *CBC
	MME *MME
	ENB *ENB // for a UE, the one that it comes through
	UE  *UE
	// IDGiven is false if an eNB's ID must be learnt from its S1 Setup Request.
	IDGiven bool
}

// Peers says where the nodes are that pwslab plays around the device.
type Peers struct {
	MMEs []PeerMME  // at least one
	CBCs []Endpoint // in the order of a case's CBCs
	ENBs Endpoint
	// FirstENBID is the ID that a case's macro eNB 1 gets. The others follow it.
	FirstENBID lte.ENBID
}

// PeerMME is where one of pwslab's MMEs listens.
type PeerMME struct {
	Endpoint
	S1Port, SBcPort uint16
}

// HookName says when a hook runs.
type HookName string

// The hooks.
const (
	HookBeforeCase   HookName = "before_case"
	HookCAP          HookName = "cap"
	HookRestart      HookName = "restart"
	HookFailCell     HookName = "fail_cell"
	HookRestoreCell  HookName = "restore_cell"
	HookStartCapture HookName = "start_capture"
	HookStopCapture  HookName = "stop_capture"

	// What the user of a UE does.
	HookPowerOn   HookName = "power_on"
	HookPowerOff  HookName = "power_off"
	HookPowerCut  HookName = "power_cut"
	HookConnect   HookName = "connect"
	HookEmergency HookName = "emergency"
	HookDetach    HookName = "detach"
	HookMove      HookName = "move"
)

// HookNames lists the hooks, each with the placeholders that its texts may have.
var HookNames = []struct {
	Name         HookName
	Placeholders []string
}{
	{HookBeforeCase, []string{"case"}},
	{HookCAP, []string{"case", "cap", "file", "identifier", "type"}},
	{HookRestart, []string{"case"}},
	{HookFailCell, []string{"case", "cell", "cell_id", "local_cell_id"}},
	{HookRestoreCell, []string{"case", "cell", "cell_id", "local_cell_id"}},
	{HookStartCapture, []string{"case", "file"}},
	{HookStopCapture, []string{"case", "file"}},
	{HookPowerOn, []string{"case"}},
	{HookPowerOff, []string{"case"}},
	{HookPowerCut, []string{"case"}},
	{HookConnect, []string{"case"}},
	{HookEmergency, []string{"case"}},
	{HookDetach, []string{"case"}},
	{HookMove, []string{"case", "area"}},
}

// Hook does something to a device that no message can. Exactly one of Post, Command and Prompt is set.
type Hook struct {
	Post    string   // a URL
	Command []string // a program and its arguments
	Prompt  string   // what to ask of the operator

	Body    string // of the POST, or the command's standard input
	Headers []Header
	Dir     string // where the command runs: the bench's folder
	Timeout lte.Duration
}

// Header is a header of an HTTP request.
type Header struct{ Name, Value string }

// Air names a capture of an eNB's air interface, and the settings of the cell that it shows.
type Air struct {
	Capture             string
	UE                  node.Name // empty for all in the capture
	PagingCycle         lte.Duration
	PrimaryPagingCycles int
	// These are 0 if the capture's SIB1 is to tell them.
	SIB10Period, SIB11Period lte.Duration
	Tolerance                lte.Duration
}
