package cbc

import (
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
)

// Warning is an order to broadcast.
type Warning struct {
	// Name is how events, stops and updates refer to the warning.
	Name      string        `json:"name"`
	MessageID cbs.MessageID `json:"message_id"`
	// Serial is allocated with PLMN scope when it is nil.
	Serial *cbs.SerialNumber `json:"serial,omitempty"`
	// Type asks for an ETWS primary notification.
	Type *cbs.WarningType `json:"warning_type,omitempty"`
	// DCS and Contents are the text as CB Data; see [cbs.Encode].
	DCS      cbs.DCS `json:"dcs"`
	Contents []byte  `json:"contents,omitempty"`
	// Repeat is the repetition period, a whole number of seconds.
	Repeat lte.Duration `json:"repeat_ms"`
	// Broadcasts is how many are requested. 0 is until stopped, for a concurrent warning.
	Broadcasts uint16 `json:"broadcasts"`
	// Concurrent sets the Concurrent Warning Message Indicator: the text goes in SIB12.
	Concurrent bool `json:"concurrent,omitempty"`
	// Report asks for area indications, and for repeats to cells that do not confirm.
	Report bool `json:"report,omitempty"`
	Area   Area `json:"area,omitzero"`
	// Coordinates are the Warning Area Coordinates, for handsets that know where they are.
	Coordinates []byte `json:"coordinates,omitempty"`
	// Delay postpones the start.
	Delay lte.Duration `json:"delay_ms,omitempty"`
	// Source identifies the message that the warning was made from, such as a CAP alert.
	Source string `json:"source,omitempty"`
}

// Area is a set of cells, given by at most one of its lists. The zero Area is everywhere.
type Area struct {
	Cells []lte.ECGI `json:"cells,omitempty"`
	TAIs  []lte.TAI  `json:"tais,omitempty"`
	EAIs  []lte.EAI  `json:"eais,omitempty"`
}

// Everywhere reports whether the area has no list.
func (a Area) Everywhere() bool { return len(a.Cells)+len(a.TAIs)+len(a.EAIs) == 0 }

// Limits of the repetition period (TS 29.168 4.4.5).
const (
	maxPlainRepeat = 4095 * lte.Second
	// MaxRepeat is the longest Extended Repetition Period.
	MaxRepeat = 131071 * lte.Second
)
