package api

import (
	"encoding/json"
	"net/http"
	"time"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/node"
)

// WarningSpec has the keys of a warning in a scenario. What is left out takes its default, or in a change stays.
type WarningSpec struct {
	MessageID   *uint16    `json:"message_id,omitempty"`
	Serial      *uint16    `json:"serial,omitempty"`
	Type        string     `json:"type,omitempty" doc:"Asks for an ETWS primary notification, such as earthquake."`
	UserAlert   *bool      `json:"user_alert,omitempty"`
	Popup       *bool      `json:"popup,omitempty"`
	Text        string     `json:"text,omitempty"`
	Language    string     `json:"language,omitempty"`
	Contents    node.Bytes `json:"contents,omitempty" doc:"Raw octets instead of text; needs dcs."`
	DCS         *uint8     `json:"dcs,omitempty"`
	Repeat      string     `json:"repeat,omitempty" doc:"A duration such as 10s."`
	Broadcasts  *uint16    `json:"broadcasts,omitempty" doc:"0 is until killed."`
	Area        *AreaSpec  `json:"area,omitempty" doc:"Default: everywhere."`
	Coordinates node.Bytes `json:"coordinates,omitempty"`
	Concurrent  *bool      `json:"concurrent,omitempty"`
	Report      *bool      `json:"report,omitempty"`
}

// AreaSpec has one of its keys.
type AreaSpec struct {
	Cells   []node.Name `json:"cells,omitempty"`
	TACs    []uint16    `json:"tacs,omitempty"`
	EAIs    []uint32    `json:"eais,omitempty"`
	Polygon string      `json:"polygon,omitempty" doc:"As in CAP: lat,lon lat,lon ..."`
	Circle  string      `json:"circle,omitempty" doc:"As in CAP: lat,lon kilometres"`
}

// Kill stops a warning, or all.
type Kill struct {
	Warning    string       `json:"warning,omitempty"`
	From       node.Name    `json:"from,omitempty" doc:"A CBC or an MME. Default: the daemon's CBC, or the MME that it went through."`
	Area       *AreaSpec    `json:"area,omitempty" doc:"Stop it only here."`
	All        bool         `json:"all,omitempty" doc:"Stop every warning, those of other CBCs too."`
	Definition *WarningSpec `json:"definition,omitempty" doc:"The warning with its serial, if another daemon started it."`
}

// Target is a node, cell or UE, or else a link.
type Target struct {
	Node node.Name   `json:"node,omitempty"`
	Link []node.Name `json:"link,omitempty" doc:"Its two ends."`
}

// Fault makes its target misbehave until it is healed.
type Fault struct {
	Target
	Kind  model.FaultKind `json:"kind"`
	Delay string          `json:"delay,omitempty" doc:"For slow: a duration such as 8s."`
	Cause string          `json:"cause,omitempty" doc:"For refuse."`
	IE    string          `json:"ie,omitempty" doc:"For refuse at an MME."`
	Rate  *float64        `json:"rate,omitempty" doc:"For loss: 0 to 1."`
}

// Step is an action of a scenario, with one key. The API takes warn and update steps too.
type Step struct {
	Kill     *Kill       `json:"kill,omitempty"`
	Fault    *Fault      `json:"fault,omitempty"`
	Heal     *Target     `json:"heal,omitempty"`
	Restart  node.Name   `json:"restart,omitempty"`
	Move     *model.Move `json:"move,omitempty"`
	PowerOn  node.Name   `json:"power_on,omitempty"`
	PowerOff node.Name   `json:"power_off,omitempty"`
	Send     *model.Send `json:"send,omitempty"`
}

// Traveller is a UE between two daemons.
type Traveller struct {
	host.Traveller
	Epoch time.Time `json:"epoch" doc:"The wall time from which the times in shown count."`
}

// Place puts a traveller in a cell, and at a position if there is one.
func (t *Traveller) Place(cell node.Name, at *geo.Point) {
	t.UE.Cell = cell
	if at != nil {
		t.UE.At = at
	}
}

// Outcome is how an order went. None of them says that a handset has the warning.
type Outcome string

// The outcomes.
const (
	Done        Outcome = "done"        // carried out, with no MME's response to wait for
	Accepted    Outcome = "accepted"    // an MME of every pool took it
	Delayed     Outcome = "delayed"     // kept for its start
	Pending     Outcome = "pending"     // a response was still awaited when the wait ended
	Partial     Outcome = "partial"     // some was accepted, and some refused or undelivered
	Undelivered Outcome = "undelivered" // no MME took it; the CBC keeps trying
	Duplicate   Outcome = "duplicate"   // the CAP message was taken before
	Refused     Outcome = "refused"     // nothing of the CAP message goes out
	Unsaved     Outcome = "unsaved"     // being carried out, but a restart would forget it
)

var outcomes = []struct {
	Outcome
	status int
}{
	{Done, http.StatusOK}, {Accepted, http.StatusOK}, {Delayed, http.StatusAccepted}, {Pending, http.StatusAccepted},
	{Partial, http.StatusMultiStatus}, {Duplicate, http.StatusConflict}, {Refused, http.StatusUnprocessableEntity},
	{Undelivered, http.StatusBadGateway}, {Unsaved, http.StatusInsufficientStorage},
}

// Choices lists the outcomes.
func (Outcome) Choices() (names []string) {
	for _, o := range outcomes {
		names = append(names, string(o.Outcome))
	}
	return names
}

// Reply is the answer to an order that was understood.
type Reply struct {
	Outcome Outcome        `json:"outcome"`
	Started []cbc.Status   `json:"started,omitempty" doc:"The warnings that it started, with the outcome in each pool."`
	Stopped []cbc.Status   `json:"stopped,omitempty" doc:"Those that it stopped, likewise."`
	Refused []host.Refusal `json:"refused,omitempty"`
	Detail  string         `json:"detail,omitempty"`
}

// HTTPStatus returns the status with which it is sent.
func (r Reply) HTTPStatus() int {
	for _, o := range outcomes {
		if o.Outcome == r.Outcome {
			return o.status
		}
	}
	return http.StatusInternalServerError
}

// JSON returns the keys as the body of a request.
func (w WarningSpec) JSON() []byte {
	text, _ := json.Marshal(w) // it has no value that JSON lacks
	return text
}

// MainCBC is the CBC that every network has.
const MainCBC node.Name = "cbc"
