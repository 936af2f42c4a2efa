package api

import (
	"net/http"
	"time"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Role is what a name stands for: the [model.Kind.Name] of a node, or a cell or a UE.
type Role string

// The roles that clients refer to.
const (
	RoleCBC  Role = "cbc"
	RoleMME  Role = "mme"
	RoleENB  Role = "enb"
	RoleCell Role = "cell"
	RoleUE   Role = "ue"
)

// Choices lists the roles.
func (Role) Choices() (names []string) {
	for _, kind := range model.Kinds {
		names = append(names, kind.Name)
	}
	return append(names, string(RoleCell), string(RoleUE))
}

// Hello is what a daemon tells before it is shown the token.
type Hello struct {
	Daemon string `json:"daemon" doc:"Its name: that of its node or fleet."`
	Proof  string `json:"proof,omitempty" doc:"HMAC-SHA256 of the nonce under the token, in hex. Absent if the daemon has no token."`
}

// Daemon identifies a daemon from one start to its end.
type Daemon struct {
	Name  string      `json:"name"`
	Boot  string      `json:"boot" doc:"Changes with every start. Sequence numbers count within one boot."`
	Epoch time.Time   `json:"epoch" doc:"The wall time of its t_ms 0."`
	Shard model.Shard `json:"shard,omitzero" doc:"The part of the eNBs that it runs, if it was started with --shard."`
}

// State is a daemon's nodes, cells and UEs at one instant.
type State struct {
	Daemon  Daemon      `json:"daemon"`
	Now     lte.Time    `json:"now_ms"`
	Seq     Seq         `json:"seq" doc:"Of the latest event that this state reflects."`
	Awaited string      `json:"awaited,omitempty" doc:"What keeps the daemon from being ready."`
	Total   Totals      `json:"total" doc:"The lengths of the lists before offset and limit."`
	Nodes   []NodeState `json:"nodes"`
	Cells   []CellState `json:"cells"`
	UEs     []Handset   `json:"ues"`
}

// Totals counts what a [State] may list only a page of.
type Totals struct {
	Nodes  int `json:"nodes"`
	Cells  int `json:"cells"`
	UEs    int `json:"ues"`
	Crowd  int `json:"crowd,omitempty" doc:"The unnamed UEs of those cells."`
	Linked int `json:"linked,omitempty" doc:"The nodes that are up, with all their links."`
}

// NodeState is a CBC, an MME or an eNB. Its lists are cut at the request's limit.
type NodeState struct {
	Name         node.Name         `json:"name"`
	Role         Role              `json:"role"`
	Up           bool              `json:"up"`
	Faults       []model.FaultKind `json:"faults,omitempty"`
	Links        []Link            `json:"links,omitempty" doc:"Those that are up, those that it dials, and those with a fault."`
	LinkCount    int               `json:"link_count"`
	LinksUp      int               `json:"links_up"`
	ENBs         []JoinedENB       `json:"enbs,omitempty" doc:"Of an MME: the eNBs that have completed S1 Setup."`
	ENBCount     int               `json:"enb_count,omitempty"`
	Warnings     []cbc.Status      `json:"warnings,omitempty" doc:"Of a CBC: the latest, oldest first."`
	WarningCount int               `json:"warning_count,omitempty"`
	Alarms       []Alarm           `json:"alarms,omitempty" doc:"Of a CBC: those that are raised."`
}

// Link is one end of an association.
type Link struct {
	Peer     node.Name     `json:"peer"`
	Protocol node.Protocol `json:"protocol"`
	Up       bool          `json:"up"`
	Cut      bool          `json:"cut,omitempty"`
	Delay    lte.Duration  `json:"delay_ms,omitempty" doc:"Of the fault slow."`
}

// JoinedENB is an eNB as an MME knows it.
type JoinedENB struct {
	Name node.Name `json:"name"`
	ID   string    `json:"id" doc:"PLMN/kind/number"`
	TACs []lte.TAC `json:"tacs"`
}

// Alarm is a raised alarm.
type Alarm struct {
	Kind string    `json:"kind"`
	Peer node.Name `json:"peer"`
	Cell node.Name `json:"cell,omitempty"`
}

// CellState is a cell and what it sends.
type CellState struct {
	Name       node.Name          `json:"name"`
	ENB        node.Name          `json:"enb"`
	TAC        lte.TAC            `json:"tac"`
	Coverage   *geo.Circle        `json:"coverage,omitempty"`
	Up         bool               `json:"up"`
	Faults     []model.FaultKind  `json:"faults,omitempty"`
	Broadcasts []Broadcast        `json:"broadcasts,omitempty"`
	LastEnd    *lte.Time          `json:"last_end_ms,omitempty" doc:"When a broadcast last ended."`
	Crowd      int                `json:"crowd,omitempty" doc:"How many unnamed UEs it has."`
	Settings   *node.CellSettings `json:"settings,omitempty" doc:"As in its cell_config event, if that is logged."`
}

// Broadcast is one SIB of a warning on the air.
type Broadcast struct {
	SIB        lte.SIB          `json:"sib"`
	MessageID  cbs.MessageID    `json:"message_id"`
	Serial     cbs.SerialNumber `json:"serial"`
	Segments   int              `json:"segments"`
	Repeat     lte.Duration     `json:"repeat_ms"`
	Broadcasts int              `json:"broadcasts" doc:"As requested; 0 is until stopped."`
}

// Handset is a UE as it is now.
type Handset struct {
	model.UE
	Camped   bool         `json:"camped"`
	Loss     float64      `json:"loss,omitempty"`
	EMMState string       `json:"emm_state,omitempty" doc:"Of a UE that attaches: as in its last emm_state event."`
	RRCState string       `json:"rrc_state,omitempty" doc:"Of a UE that attaches: idle or connected."`
	Alerts   []node.Event `json:"alerts,omitempty" doc:"Its last few alert events in this daemon, oldest first."`
}

// WarningState is one warning of a CBC, cell by cell.
type WarningState struct {
	cbc.Status
	CellStates []cbc.CellStatus  `json:"cell_states" doc:"A page of the cells that it was ever meant for."`
	CellCounts map[cbc.State]int `json:"cell_counts" doc:"How many of all those cells are in each state."`
}

// Topology is the whole network that a daemon was configured with.
type Topology struct {
	PLMN     lte.PLMN  `json:"plmn"`
	Total    int       `json:"total" doc:"How many nodes there are."`
	Nodes    []Member  `json:"nodes" doc:"CBCs, then MMEs, then eNBs."`
	Warnings []Defined `json:"warnings" doc:"Those that the configuration defines, which can be sent by name."`
}

// Member is a node of a network.
type Member struct {
	Name     node.Name   `json:"name"`
	Role     Role        `json:"role"`
	Pool     string      `json:"pool,omitempty"`
	MMEs     []node.Name `json:"mmes,omitempty" doc:"Those that it dials."`
	Fleet    string      `json:"fleet,omitempty"`
	Cells    []node.Name `json:"cells,omitempty"`
	External bool        `json:"external,omitempty"`
	Here     bool        `json:"here,omitempty" doc:"It runs in this daemon."`
	Control  string      `json:"control,omitempty" doc:"host:port of its daemon's API, where known."`
}

// Defined is a warning of the configuration.
type Defined struct {
	Name      string        `json:"name"`
	MessageID cbs.MessageID `json:"message_id"`
	Text      string        `json:"text,omitempty"`
}

// Health is the answer of /healthz and /readyz.
type Health struct {
	OK      bool   `json:"ok"`
	Awaited string `json:"awaited,omitempty"`
	Refused bool   `json:"refused,omitempty" doc:"All links are up, but an MME has refused an S1 Setup."`
}

// HTTPStatus returns the status with which it is sent.
func (h Health) HTTPStatus() int {
	if h.OK {
		return http.StatusOK
	}
	return http.StatusServiceUnavailable
}
