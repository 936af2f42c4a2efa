package model

import (
	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/cap/profile"
	"github.com/pwslab/pwslab/internal/signalling/emm"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/mme"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/scheduler"
	"github.com/pwslab/pwslab/ue"
)

// Network is a checked network, with defaults filled in and fleets expanded.
// Names are unique across nodes, cells and UEs. Its methods are safe for
// concurrent use, provided that nothing changes it after the first call.
type Network struct {
	PLMN         lte.PLMN
	SetupTimeout lte.Duration
	CBCs         []CBC // the first is named "cbc"; empty with cbc: none
	MMEs         []MME
	ENBs         []ENB
	UEs          []UE              // all but those that a cell's Crowd stands for
	Subscribers  []mme.Subscriber  `json:"-"` // of the HSS, besides the UEs; for the same IMSI these count
	Geocodes     map[string]Region // by code, for CAP areas that have no shape; here the zero Region is nowhere
	Country      *profile.Country  // nil without a profile
	CAP          profile.Settings  // the country's, with the network's own on top
	Notices      []string          // as in [Scenario], for the network alone
	// AllowStopAll lets a stop of all warnings go to external equipment. Only a bench sets it.
	AllowStopAll bool
	// Shard says which eNBs this process runs. Most of the others are then left out.
	Shard Shard `json:"-"`

	lookup lookup
}

// SetCountry gives the network a country, which may be nil, and that country's CAP settings.
func (n *Network) SetCountry(c *profile.Country) {
	n.Country = c
	if c != nil {
		n.CAP = c.CAP
	}
}

// Handsets returns what the network's handsets listen to, or nil if they listen to everything.
func (n *Network) Handsets() *profile.Handsets {
	if n.Country == nil {
		return nil
	}
	return n.Country.Handsets
}

// Region is an area of the network, with the shapes that chose its cells, if any did.
type Region struct {
	cbc.Area
	Shapes geo.Area
}

// SNMP says where a CBC sends its alarms.
type SNMP struct {
	Target    string // host:port; empty for no traps
	Community string
}

// Endpoint says where a node is in live use.
type Endpoint struct {
	Addresses []string // hosts; several for multihoming
	Bind      []string
	Transport string // "auto", "kernel", "raw" or "udp"; empty if not given
	UDPPort   uint16 // 0 if not given
	Control   string // host:port of its control API; empty if not given
	External  bool   // real equipment: talked to, not started
}

// CBC is a cell broadcast centre.
type CBC struct {
	Name            node.Name
	ResponseTimeout lte.Duration
	RetryInterval   lte.Duration
	AuditInterval   lte.Duration // repeat live warnings with report to every cell this often; 0 = never
	TriggerInterval lte.Duration // between geo-fencing triggers; 0 = none
	NameCells       bool         // list cells even where they make up whole tracking areas
	NASOrder        bool         // this peer orders a 3-digit MNC as NAS does (mnc_order: nas)
	SNMP            SNMP
	Tolerate        node.Tolerance
	Endpoint
}

// MME is a mobility management entity.
type MME struct {
	Name         node.Name
	Pool         string
	PLMNs        []lte.PLMN // served; the network's unless given
	GroupID      uint16
	Code         uint8
	Capacity     uint8
	TraceTimeout lte.Duration // how long the delivery trace waits for an eNB (5s)
	TimeToWait   lte.Duration // sent in an S1 Setup Failure: 1, 2, 5, 10 (the default), 20 or 60 s
	S1Port       uint16
	SBcPort      uint16
	NoSBc        bool // it has no SBc-AP (sbc_port: none), so no CBC dials it
	Tolerate     node.Tolerance
	NASOrder     bool // as for a CBC
	Security     Security
	Endpoint
}

// ENB is a base station.
type ENB struct {
	Name  node.Name
	ID    lte.GlobalENBID
	MMEs  []node.Name // the members of a fleet share one slice
	Radio scheduler.Radio
	Loss  Share // of what its cells send, for each UE
	Cells []Cell
	Fleet string // its fleet's name, if any; "cell-plan" for an eNB of the cell plan
	Quiet bool   // log: none, so nothing about it, its cells or its links is logged
	// Elsewhere says that another shard runs it.
	Elsewhere bool `json:"-"`

	Tolerate node.Tolerance
	Endpoint
}

// Cell is one cell of an eNB.
type Cell struct {
	Name     node.Name
	ECGI     lte.ECGI
	TAC      lte.TAC
	EAIs     []lte.EAI
	Coverage *geo.Circle // nil without a position
	Crowd    Crowd
	// Watched says that a fully logged UE is here at some time. The cell's own
	// events are then logged even if its eNB is Quiet: the UE is judged by them.
	Watched bool
}

// UEState is what a UE is doing at the start.
type UEState string

// The states of a UE.
const (
	Idle      UEState = "idle"
	Connected UEState = "connected"
	Off       UEState = "off"
)

// Choices lists the states.
func (UEState) Choices() []string { return []string{string(Idle), string(Connected), string(Off)} }

// LogLevel says which of a UE's events are logged.
type LogLevel string

// The levels.
const (
	LogAll    LogLevel = "all"
	LogAlerts LogLevel = "alerts"
	LogNone   LogLevel = "none"
)

// Choices lists the levels.
func (LogLevel) Choices() []string {
	return []string{string(LogAll), string(LogAlerts), string(LogNone)}
}

// Shows reports whether a UE at this level logs events of that type.
func (l LogLevel) Shows(t node.Type) bool {
	return l == LogAll || l == LogAlerts && !t.IsRadio() && !t.IsSignalling()
}

// UE is a handset.
type UE struct {
	Name  node.Name  `json:"name"`
	Cell  node.Name  `json:"cell"`
	IMSI  lte.IMSI   `json:"imsi"`
	State UEState    `json:"state"`
	Log   LogLevel   `json:"log"`
	At    *geo.Point `json:"at,omitempty"`
	// Settings is nil for a handset as it was sold. The UEs of a fleet share theirs.
	Settings *ue.Settings `json:"settings,omitempty"`
	// Attach says that it registers with an MME. Without it, it only listens.
	Attach bool `json:"attach,omitempty"`
	SIM    *SIM `json:"-"` // nil unless given; see [UE.Card]
	// Defects are its deliberate departures from TS 24.301.
	Defects []emm.DefectName `json:"defects,omitempty"`
	// Stranger says that the HSS does not know it.
	Stranger bool `json:"stranger,omitempty"`
}
