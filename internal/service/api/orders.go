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

// Kill stops a warning, or all. By default it goes through the daemon's CBC, or the MME that the warning went through.
type Kill struct {
	model.KillSpec
	Definition *model.WarningSpec `json:"definition,omitempty" doc:"The warning with its serial, if another daemon started it."`
}

// KillOf returns the order that stops one warning everywhere.
func KillOf(warning string) Kill { return Kill{KillSpec: model.KillSpec{Warning: &warning}} }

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
	Repeats []string       `json:"repeats,omitempty" doc:"Those of the started warnings that were sent before with the same identifier and serial number. A UE that has shown one ignores it."`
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

// WarningBody returns a warning as the body of a request.
func WarningBody(w model.WarningSpec) []byte {
	text, _ := json.Marshal(w) // JSON can hold all of its values
	return text
}
