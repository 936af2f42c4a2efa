package node

import (
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/lte"
)

// Events that a driver emits so that it can be counted who got a warning. No
// core emits them and no log holds them, so [Types] does not list them.
const (
	Targeted     Type = "targeted"      // a warning was ordered for an area
	Placed       Type = "placed"        // the UE was moved, or switched on or off
	CrowdAlerted Type = "crowd_alerted" // UEs that have no names showed warnings
)

// Facts is the content of an event that is never logged. One field is set.
type Facts struct {
	Target *Target `json:"target,omitempty"` // in a Targeted event
	Place  *Place  `json:"place,omitempty"`  // in a Placed event
	Crowd  *Crowd  `json:"crowd,omitempty"`  // in a CrowdAlerted event
}

// Target is a warning with the area that it is meant for. If the three lists
// are empty, that is the whole network.
type Target struct {
	Warning   string           `json:"warning"`
	MessageID cbs.MessageID    `json:"message_id"`
	Serial    cbs.SerialNumber `json:"serial"`
	Text      string           `json:"text,omitempty"`
	Language  string           `json:"language,omitempty"`

	Cells  []lte.ECGI `json:"cells,omitempty"`
	TAIs   []lte.TAI  `json:"tais,omitempty"`
	EAIs   []lte.EAI  `json:"eais,omitempty"`
	Shapes geo.Area   `json:"shapes,omitzero"` // that chose the cells, if any did
}

// Reference returns the warning's identifier and serial number.
func (t *Target) Reference() cbs.Reference {
	return cbs.Reference{MessageID: t.MessageID, Serial: t.Serial}
}

// Place says where a UE is from now on.
type Place struct {
	Cell Name       `json:"cell"`
	Off  bool       `json:"off,omitempty"`
	At   *geo.Point `json:"at,omitempty"` // nil if it does not know its position
}

// Crowd stands for UEs without names that all showed the same warnings at the same times.
type Crowd struct {
	UEs    int     `json:"ues"`
	Cell   Name    `json:"cell"`   // one of their cells
	Alerts []Event `json:"alerts"` // of each of them, in time order

	UEID lte.UEID `json:"ue_id"` // of one of them; all have its paging occasion
	// Heard is their other events, in time order, without the repeats of each while their cell's schedule stayed the same.
	// It explains why they did not show a warning, so it may lack the events about those that they showed.
	Heard []Event `json:"heard,omitempty"`
}
