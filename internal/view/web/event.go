package web

import (
	"encoding/json"
	"strings"
	"time"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/internal/view/wording"
	"github.com/pwslab/pwslab/node"
)

// Event is an event as a page takes it: one JSON object with the fields of the
// log, except hex, and with what the page cannot work out itself.
type Event struct {
	*node.Event
	Phrase wording.Phrase
	// PDU is the key by which the page asks for the decoded message. The page does not hold the bytes.
	PDU string
	// NoLane marks the event of a cell whose eNB is not in the sequence diagram.
	NoLane bool
	// NoWall leaves out the time of day, which means nothing in a virtual run.
	NoWall bool
}

// maxWords is more characters than a row shows. The inspector has the whole fields.
const maxWords = 200

// MarshalJSON writes the event for a page.
func (e Event) MarshalJSON() ([]byte, error) {
	own := struct {
		At      int64        `json:"t_ms"`
		Wall    string       `json:"time,omitempty"`
		Node    node.Name    `json:"node"`
		Type    node.Type    `json:"event"`
		Words   string       `json:"words"`
		Tone    wording.Tone `json:"tone"`
		Routine bool         `json:"routine,omitempty"`
		Heading string       `json:"heading,omitempty"` // that a handset shows
		PDU     string       `json:"pdu,omitempty"`
		NoLane  bool         `json:"no_lane,omitempty"`
	}{
		At: int64(e.At), Node: e.Node, Type: e.Type, Words: textfile.Clip(e.Phrase.Text, maxWords, "…"), Tone: e.Phrase.Tone,
		Routine: isRoutine(e.Event), PDU: e.PDU, NoLane: e.NoLane,
	}
	if !e.NoWall {
		own.Wall = e.Wall.UTC().Format(wallLayout)
	}
	if e.Type == node.Alert {
		own.Heading = e.MessageID.Category()
	}
	object, err := json.Marshal(own)
	if err != nil {
		return nil, err
	}
	object = object[:len(object)-1] // reopen it for the fields of the event's type
	for name, value := range e.Values() {
		if name != "hex" && name != "plain" {
			object = append(object, `,"`+name+`":`...)
			object = append(object, value...)
		}
	}
	return append(object, '}'), nil
}

// wallLayout is that of the event log.
const wallLayout = time.DateOnly + "T15:04:05.000Z"

// isRoutine reports whether the sequence diagram hides an event until it is asked for all.
// The page adds those that are routine only during setup.
func isRoutine(e *node.Event) bool {
	switch e.Type {
	case node.Notice:
		return model.IsAddressNotice(e.Reason)
	case node.Step: // its text is the step as the scenario has it, so it begins with the key
		return strings.HasPrefix(e.Text, "expect")
	case node.Verdict:
		return e.Passed
	case node.Alarm, node.AlarmCleared: // a time-out or a lost link has a row of its own
		return e.Kind == node.AlarmMMETimeout || e.Kind == node.AlarmLinkDown
	case node.RRCState:
		return true
	}
	return wording.Folded(e)
}

// ProtocolOf returns the protocol of an event's bytes, or "" if it has none.
func ProtocolOf(e *node.Event) codec.Protocol {
	switch {
	case e.Type == node.Send || e.Type == node.Recv || e.Type == node.RRCSend || e.Type == node.RRCRecv:
		return codec.Protocol(e.Protocol)
	case e.Type == node.NASSend || e.Type == node.NASRecv:
		return codec.NAS
	case e.Type == node.Paging:
		return codec.PCCH
	case e.Type.IsRadio():
		return codec.BCCHDLSCH
	}
	return ""
}

// PDUOf returns the bytes that the inspector decodes. For a ciphered NAS message they are those in clear.
func PDUOf(e *node.Event) []byte {
	if e.Signalling != nil && len(e.Plain) > 0 {
		return e.Plain
	}
	return e.Bytes
}
