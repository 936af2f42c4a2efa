package node

import (
	"encoding/hex"
	"time"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
)

// Event is one line of the event log. Its [Type] says which fields count.
type Event struct {
	At   lte.Time  `json:"t_ms"`
	Wall time.Time `json:"time"`
	Node Name      `json:"node"`
	Type Type      `json:"event"`

	// Between nodes.
	Protocol Protocol `json:"protocol"`
	Peer     Name     `json:"peer"`
	Message  string   `json:"message"`
	Cause    string   `json:"cause"`
	Bytes    Bytes    `json:"hex"`
	Stream   Stream   `json:"stream"`
	// PPID is the SCTP payload protocol identifier of a received message, if it is not that of its protocol.
	PPID *uint32 `json:"ppid"`
	// Wire is the message as it was sent, if Bytes has a key blanked out. A capture holds it, and no log does.
	Wire Bytes `json:"-"`

	// About a warning.
	Warning     string           `json:"warning"`
	MessageID   cbs.MessageID    `json:"message_id"`
	Serial      cbs.SerialNumber `json:"serial"`
	Request     Request          `json:"request"`
	Kind        string           `json:"kind"`
	WarningType string           `json:"type"`
	Text        string           `json:"text"`
	Language    string           `json:"language"`
	Reason      string           `json:"reason"`
	Delay       lte.Duration     `json:"delay_ms"` // of an alert, since the warning's submission; 0 if that is unknown

	// Delivery, as the CBC and the MME know it.
	Pool        string    `json:"pool"`
	UnknownTACs []lte.TAC `json:"unknown_tacs"`
	Cells       int       `json:"cells"`
	Asked       int       `json:"asked"`
	Answered    int       `json:"answered"`
	Failed      int       `json:"failed"`
	FailedENBs  []Name    `json:"failed_enbs"`
	OMCID       Bytes     `json:"omc_id"`

	// On the air.
	Cell       Name               `json:"cell"`
	SFN        lte.SFN            `json:"sfn"`
	Subframe   lte.SubframeNumber `json:"subframe"`
	ETWS       bool               `json:"etws"`
	CMAS       bool               `json:"cmas"`
	Scheduled  []lte.SIB          `json:"scheduled"`
	SIB        lte.SIB            `json:"sib"`
	Segment    int                `json:"segment"`
	Last       bool               `json:"last"`
	Segments   int                `json:"segments"`
	Repeat     lte.Duration       `json:"repeat_ms"`
	Broadcasts int                `json:"broadcasts"`
	IMSI       lte.IMSI           `json:"imsi"`

	// Of the run itself.
	Step   int  `json:"step"`
	Passed bool `json:"passed"`

	// CellSettings is set in cell_config events only.
	*CellSettings

	// Signalling is set in some events about a UE's connection and registration.
	*Signalling

	// Facts is set only in the events that are never logged, such as [Targeted].
	Facts *Facts `json:"-"`
}

// CellSettings are the fields of a cell_config event.
type CellSettings struct {
	ENB                 Name         `json:"enb"`
	PLMN                lte.PLMN     `json:"plmn"`
	TAC                 lte.TAC      `json:"tac"`
	CellID              lte.CellID   `json:"cell_id"`
	PagingCycle         lte.Duration `json:"paging_cycle_ms"`
	NB                  string       `json:"nb"`
	Duplex              string       `json:"duplex"`
	SIWindow            lte.Duration `json:"si_window_ms"`
	SIB10Period         lte.Duration `json:"sib10_period_ms"`
	SIB11Period         lte.Duration `json:"sib11_period_ms"`
	SIB12Period         lte.Duration `json:"sib12_period_ms"`
	SegmentSize         int          `json:"segment_size"`
	PrimaryPagingCycles int          `json:"primary_paging_cycles"`
	RepeatMode          string       `json:"repeat_mode"`

	// SecondaryPagingCycles is 0 unless it was set, which stands for 1.
	SecondaryPagingCycles int `json:"secondary_paging_cycles,omitempty"`
	// Loss is the share of what the cell sends that each UE misses.
	Loss float64 `json:"loss,omitempty"`
}

// Signalling holds the fields of events about a UE's connection and registration.
type Signalling struct {
	State    string `json:"state"`
	Substate string `json:"substate"`
	// Plain is a NAS message before ciphering, with its security header. It is empty if that is what was sent.
	Plain Bytes `json:"plain"`
}

// Values of state in rrc_state events.
const (
	StateIdle      = "idle"
	StateConnected = "connected"
)

// Some values of state in emm_state events (TS 24.301 5.1.3.2).
const (
	StateDeregistered = "deregistered"
	StateRegistered   = "registered"
)

// Request tells a request to broadcast from a request to stop.
type Request string

// The two requests.
const (
	Write Request = "write"
	Stop  Request = "stop"
)

// Values of kind in alert, duplicate and suppressed events.
const (
	KindPrimary   = "primary"
	KindSecondary = "secondary"
	KindCMAS      = "cmas"
)

// Values of kind in alarm and alarm_cleared events.
const (
	AlarmMMETimeout  = "mme_timeout"
	AlarmLinkDown    = "link_down"
	AlarmCellFailure = "cell_failure"

	AlarmUnconfirmedCells = "unconfirmed_cells"
)

// Values of reason in broadcast_end events.
const (
	EndDone     = "done"
	EndKilled   = "killed"
	EndReplaced = "replaced"
	EndFailed   = "failed"
)

// NotBroadcast begins the reason of the notice in which a cell says why it does not broadcast a warning.
const NotBroadcast = "not broadcast: "

// Bytes are octets that are written as hex.
type Bytes []byte

// MarshalText writes lower-case hex.
func (b Bytes) MarshalText() ([]byte, error) { return hex.AppendEncode(nil, b), nil }

// UnmarshalText reads hex.
func (b *Bytes) UnmarshalText(text []byte) (err error) {
	*b, err = hex.AppendDecode(nil, text)
	return err
}

// Reference returns the identifier and the serial number of the warning that the event is about.
func (e *Event) Reference() cbs.Reference {
	return cbs.Reference{MessageID: e.MessageID, Serial: e.Serial}
}
