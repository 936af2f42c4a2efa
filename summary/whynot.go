package summary

import "github.com/pwslab/pwslab/node"

// Silence is the UEs that did not show a warning for one reason.
type Silence struct {
	// Cause is the first thing on the warning's path that kept it from them.
	Cause Cause `json:"cause"`
	// Reason says the cause in words, with what else is known of it.
	Reason string `json:"reason"`
	UEs    int    `json:"ues"`
	// Names has every UE that the network lists, and up to 100 of those of fleets and cell plans.
	Names []node.Name `json:"names,omitempty"`
	// Fleets says how many of the UEs belong to each fleet.
	Fleets map[string]int `json:"fleets,omitempty"`
	// Cells is how many cells of the area never broadcast the warning for this reason.
	Cells int `json:"cells,omitempty"`
	// NotCounted marks UEs that are not among [Warning.UEsInArea], such as those that were switched off.
	NotCounted bool `json:"not_counted,omitempty"`
}

// Cause is why a UE did not show a warning. Later releases may add causes.
type Cause string

// The causes, in the order of a warning's path.
const (
	NotSent       Cause = "not_sent"         // the CBC kept it for a start that never came
	CellNotInArea Cause = "cell_not_in_area" // the UE is in the shape, but its cell was not chosen
	NoMMEAccepted Cause = "no_mme_accepted"
	CellFailed    Cause = "cell_failed"   // or its eNB, or the link to that
	NotBroadcast  Cause = "not_broadcast" // by a cell that is not known to have failed
	SwitchedOff   Cause = "switched_off"
	LeftCell      Cause = "left_cell"
	ArrivedLate   Cause = "arrived_late"
	PagingMissed  Cause = "paging_missed"
	SegmentsLost  Cause = "segments_lost"
	Stopped       Cause = "stopped"
	Replaced      Cause = "replaced"
	RunEnded      Cause = "run_ended"
	NotListened   Cause = "not_listened"
	TestMessage   Cause = "test"
	OtherLanguage Cause = "other_language"
	NoPosition    Cause = "no_position"
	OutsideShape  Cause = "outside_shape"
	Duplicate     Cause = "duplicate"
	Unknown       Cause = "unknown" // the events do not tell
)
