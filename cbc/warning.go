package cbc

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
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
	// Test says that this message was a test or an exercise; see [Alert].
	Test bool `json:"test,omitempty"`
}

// Area is a set of cells, given by at most one of its lists. The zero Area is everywhere.
type Area struct {
	Cells []lte.ECGI `json:"cells,omitempty"`
	TAIs  []lte.TAI  `json:"tais,omitempty"`
	EAIs  []lte.EAI  `json:"eais,omitempty"`
}

// Everywhere reports whether the area has no list.
func (a Area) Everywhere() bool { return len(a.Cells)+len(a.TAIs)+len(a.EAIs) == 0 }

func (a Area) equal(b Area) bool {
	return slices.Equal(a.Cells, b.Cells) && slices.Equal(a.TAIs, b.TAIs) && slices.Equal(a.EAIs, b.EAIs)
}

func (a Area) without(b Area) Area {
	return Area{without(a.Cells, b.Cells), without(a.TAIs, b.TAIs), without(a.EAIs, b.EAIs)}
}

// Limits of the repetition period (TS 29.168 4.4.5).
const (
	maxPlainRepeat = 4095 * lte.Second
	// MaxRepeat is the longest Extended Repetition Period.
	MaxRepeat = 131071 * lte.Second
)

const maxCoordinates = 1024

// Errors of the methods that take orders.
var (
	ErrInvalid  = errors.New("invalid warning")
	ErrUnknown  = errors.New("unknown warning")
	ErrTooMany  = errors.New("too many warnings")
	ErrNotSaved = errors.New("the order is being carried out, but a restart would forget it")
)

// validate refuses what SBc-AP cannot carry. What an eNB would not broadcast is let through, to be tested.
func (w *Warning) validate() error {
	var problem string
	switch {
	case w.Name == "":
		problem = "it needs a name"
	case w.Repeat < 0 || w.Repeat > MaxRepeat || w.Repeat%lte.Second != 0:
		problem = fmt.Sprintf("the repetition period is %v; use whole seconds up to %v", w.Repeat, MaxRepeat)
	case len(w.Contents) > cbs.MaxContents:
		problem = fmt.Sprintf("the contents are %d octets; at most %d fit", len(w.Contents), cbs.MaxContents)
	case len(w.Coordinates) > maxCoordinates:
		problem = fmt.Sprintf("the coordinates are %d octets; at most %d fit", len(w.Coordinates), maxCoordinates)
	default:
		return nil
	}
	return fmt.Errorf("%w %q: %s", ErrInvalid, w.Name, problem)
}

// sameContent reports whether a handset would be shown the same.
func (w *Warning) sameContent(o *Warning) bool {
	sameType := w.Type == o.Type || w.Type != nil && o.Type != nil && *w.Type == *o.Type
	return sameType && w.MessageID == o.MessageID && w.DCS == o.DCS && bytes.Equal(w.Contents, o.Contents)
}

// NextSerial returns the serial number under which next takes over from w,
// which must have one. New content takes the next update number; a new area or
// timing keeps the number, so that nobody is alerted twice (TS 23.041 9.4.1.2.1).
// A number that next asks for is used, unless it is w's or an earlier update of it.
func (w *Warning) NextSerial(next *Warning) cbs.SerialNumber {
	s := *w.Serial
	if n := next.Serial; n != nil && (n.Scope() != s.Scope() || n.Code() != s.Code() || n.Update() > s.Update()) {
		return *n
	}
	if w.sameContent(next) {
		return s
	}
	if a, b := w.Type, next.Type; b != nil && (a == nil || a.UserAlert() != b.UserAlert() || a.Popup() != b.Popup()) {
		s = s.WithETWSFlags(b.UserAlert(), b.Popup())
	}
	return cbs.NewSerialNumber(s.Scope(), s.Code(), (s.Update()+1)&cbs.MaxUpdate)
}

// SerialWithCode returns the serial number of PLMN scope that the warning gets
// for a message code. ETWS gives two bits of the code to its flags.
func (w *Warning) SerialWithCode(code uint16) cbs.SerialNumber {
	s := cbs.NewSerialNumber(cbs.ScopePLMN, code&cbs.MaxCode, 0)
	switch {
	case w.Type != nil:
		return s.WithETWSFlags(w.Type.UserAlert(), w.Type.Popup())
	case w.MessageID.IsETWS():
		return s.WithETWSFlags(true, true)
	}
	return s
}

// Submitted returns the event that tells that the warning, which must have a
// serial number, or its stop has entered the network.
func (w *Warning) Submitted(request node.Request) node.Event {
	e := node.Event{Type: node.Submitted, Request: request, Warning: w.Name, MessageID: w.MessageID, Serial: *w.Serial}
	if request == node.Stop {
		return e
	}
	if w.Type != nil {
		e.WarningType = w.Type.Kind().String()
	}
	m, _ := cbs.Decode(w.DCS, w.Contents) // raw contents may have no text
	e.Text = m.Text
	e.Language = m.Language
	return e
}
