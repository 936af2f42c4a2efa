package cap

import (
	"github.com/pwslab/pwslab/internal/cap/profile"

	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/geo"
)

// The causes of a refusal, beside [cbs.ErrTooLong].
var (
	ErrInvalid      = errors.New("invalid alert")
	ErrNotBroadcast = errors.New("not for broadcast")
	ErrUnmatched    = errors.New("not grave enough for broadcast")
	ErrNoText       = errors.New("no text")
	ErrExpired      = errors.New("expired")
	ErrNoArea       = errors.New("no usable area")
	ErrNoCell       = errors.New("the area touches no cell")
)

// MsgType is what a message asks of the CBC.
type MsgType string

// The types that a CBC acts on. An Update stops the warnings of the messages
// that it references, if any are known, and starts its own. A Cancel only stops.
const (
	TypeAlert  MsgType = "Alert"
	TypeUpdate MsgType = "Update"
	TypeCancel MsgType = "Cancel"
)

// Plan is what one alert comes to. Each info gives a warning or a refusal,
// except in a Cancel, which has neither.
type Plan struct {
	// Type is empty when the message is refused as a whole. Refusals then has
	// one entry, and there is nothing to start or stop.
	Type       MsgType
	Identifier string
	Sender     string
	Sent       time.Time
	// Test is true if the status is Test or Exercise.
	Test bool
	// References is empty for an Alert.
	References []Reference
	Warnings   []Warning
	Refusals   []Refusal
}

// Self returns the reference by which later messages name this one. Its String
// is the key for recognising a message that is sent twice.
func (p Plan) Self() Reference {
	return Reference{Sender: p.Sender, Identifier: p.Identifier, Sent: p.Sent}
}

// Refusal is a message, or one of its infos, that will not be broadcast.
type Refusal struct {
	// Name is the warning's name, or the bare identifier for the whole message.
	Name string
	// Info counts from 1. It is 0 for the whole message.
	Info     int
	Language string
	Err      error
	// Over is true if the info says that the danger has passed.
	Over bool
}

// Gravity ranks an info by severity, urgency and certainty. It is 8 for the
// gravest, and 0 below the extreme and severe classes of TS 23.041.
type Gravity int

// Warning is one info, ready for a Write-Replace Warning Request.
type Warning struct {
	// Name is the identifier, a slash and Info, which counts from 1.
	Name      string
	Info      int
	MessageID cbs.MessageID
	// Type is set for an ETWS warning only. All others are concurrent.
	Type    *cbs.WarningType
	Gravity Gravity
	// Additional is true if it is not in the local language.
	Additional bool

	Language   string
	Text       string
	TextSource string // the element or parameter
	Shortened  bool
	DCS        cbs.DCS
	Contents   []byte
	Pages      int

	// Delay is the time from now until the broadcast is to start.
	Delay  time.Duration
	Period time.Duration
	// Broadcasts is 0 for "until cancelled".
	Broadcasts uint16
	// Expires is zero when the info does not say.
	Expires time.Time

	Area     geo.Area
	Geocodes []Geocode
	// AreaFaults describes each shape that could not be read and is not in Area.
	AreaFaults []string
	// NoCoordinates is true if a parameter asks that every handset in its cells shows it.
	NoCoordinates bool

	// Why gives the reason for each choice, a sentence each.
	Why []string
}

func (w *Warning) because(format string, args ...any) {
	w.Why = append(w.Why, fmt.Sprintf(format, args...))
}

// Map turns an alert into warnings. With a zero now, its times count from when
// it was sent. Areas are read but not judged; see [Coverage.Choose].
// accept has the last word on each warning: its error is a refusal.
func Map(alert Alert, settings profile.Settings, now time.Time, accept func(Warning) error) Plan {
	plan := Plan{Identifier: alert.Identifier, Sender: alert.Sender}
	m := mapper{alert: alert, settings: settings, now: now, accept: accept, notes: slices.Clone(alert.Notes)}
	if err := m.readHeader(&plan); err != nil {
		plan.Type, plan.References = "", nil
		plan.Refusals = []Refusal{{Name: alert.Identifier, Err: err}}
		return plan
	}
	if plan.Type == TypeCancel {
		return plan
	}
	m.local = m.localLanguage()
	for i, info := range alert.Infos {
		w := Warning{Name: fmt.Sprintf("%s/%d", alert.Identifier, i+1), Info: i + 1, Language: languageOf(info), Why: slices.Clone(m.notes)}
		if err := m.fill(&w, info); err != nil {
			over := isAllClear(info) || strings.EqualFold(info.Urgency, "Past")
			plan.Refusals = append(plan.Refusals, Refusal{Name: w.Name, Info: w.Info, Language: w.Language, Err: err, Over: over})
			continue
		}
		plan.Warnings = append(plan.Warnings, w)
	}
	return plan
}

type mapper struct {
	alert    Alert
	settings profile.Settings
	now      time.Time
	accept   func(Warning) error
	zone     *time.Location // that of sent
	status   string
	notes    []string
	local    string // the local language
}

// oneOf returns the allowed value that an element has, in CAP's own spelling.
func oneOf(element, value string, allowed ...string) (string, error) {
	if i := slices.IndexFunc(allowed, func(a string) bool { return strings.EqualFold(a, value) }); i >= 0 {
		return allowed[i], nil
	}
	if value == "" {
		return "", fmt.Errorf("%w: it has no %s; CAP requires one of %s", ErrInvalid, element, strings.Join(allowed, ", "))
	}
	return "", fmt.Errorf("%w: %s is %s; CAP requires one of %s", ErrInvalid, element, quote(value), strings.Join(allowed, ", "))
}

func (m *mapper) readHeader(plan *Plan) error {
	a := m.alert
	if err := m.settings.Validate(); err != nil {
		return fmt.Errorf("the network's CAP settings: %w", err)
	}
	if a.Identifier == "" {
		return fmt.Errorf("%w: it has no identifier", ErrInvalid)
	}
	if err := m.readSent(plan); err != nil {
		return err
	}
	var err error
	m.status, err = oneOf("status", a.Status, "Actual", "Exercise", "System", "Test", "Draft")
	if err != nil {
		return err
	}
	msgType, err := oneOf("msgType", a.MsgType, "Alert", "Update", "Cancel", "Ack", "Error")
	if err != nil {
		return err
	}
	plan.Type = MsgType(msgType)
	plan.Test = m.status != "Actual"
	if plan.Type != TypeAlert {
		// Some publishers list an Update among its own references.
		plan.References = slices.DeleteFunc(parseReferences(a.References), func(r Reference) bool {
			return plan.Type == TypeUpdate && r.Names(plan.Self()) && r.Sent.Equal(plan.Sent)
		})
	}
	switch {
	case m.status == "Draft" || m.status == "System":
		return fmt.Errorf("%w: its status is %s", ErrNotBroadcast, m.status)
	case msgType == "Ack" || msgType == "Error":
		return fmt.Errorf("%w: its msgType is %s, which only answers another message", ErrNotBroadcast, msgType)
	case plan.Type == TypeCancel && len(plan.References) == 0:
		return fmt.Errorf("%w: it is a Cancel with no references, so it names nothing to cancel", ErrInvalid)
	case plan.Type == TypeCancel:
		return nil
	case strings.EqualFold(a.Scope, "Private") || strings.EqualFold(a.Scope, "Restricted"):
		return fmt.Errorf("%w: its scope is %s, and a cell broadcast reaches everybody", ErrNotBroadcast, a.Scope)
	case len(a.Infos) == 0:
		return fmt.Errorf("%w: the alert has no info block, so there is nothing to broadcast", ErrNoText)
	}
	return nil
}

func (m *mapper) readSent(plan *Plan) error {
	if m.alert.Sent == "" {
		return fmt.Errorf("%w: it has no sent time", ErrInvalid)
	}
	sent, hasOffset, err := parseTime(m.alert.Sent, time.UTC)
	if err != nil {
		return fmt.Errorf("%w: sent: %w", ErrInvalid, err)
	}
	if !hasOffset {
		m.notes = append(m.notes, "The sent time has no offset, so it was read as UTC.")
	}
	plan.Sent, m.zone = sent, sent.Location()
	if m.now.IsZero() {
		m.now = sent
	}
	return nil
}

func (m *mapper) fill(w *Warning, info Info) error {
	if err := m.applyParameters(w, info); err != nil {
		return err
	}
	if err := m.classify(w, info); err != nil {
		return err
	}
	// The text comes last: an alert that has expired need not be shortened.
	if err := m.schedule(w, info); err != nil {
		return err
	}
	if err := m.word(w, info); err != nil {
		return err
	}
	readAreas(w, info.Areas)
	return m.accept(*w)
}

// optionalTime returns the zero time for an element that is absent.
func (m *mapper) optionalTime(w *Warning, element, value string) (time.Time, error) {
	if value == "" {
		return time.Time{}, nil
	}
	t, hasOffset, err := parseTime(value, m.zone)
	if err != nil {
		return t, fmt.Errorf("%w: %s: %w", ErrInvalid, element, err)
	}
	if !hasOffset {
		w.because("The %s time has no offset, so it takes that of sent.", element)
	}
	return t, nil
}

func (m *mapper) schedule(w *Warning, info Info) error {
	effective, err := m.optionalTime(w, "effective", info.Effective)
	if err != nil {
		return err
	}
	w.Expires, err = m.optionalTime(w, "expires", info.Expires)
	if err != nil {
		return err
	}
	start := m.now
	if effective.After(start) {
		start, w.Delay = effective, effective.Sub(start)
		w.because("The start waits %v, until the effective time %s.", w.Delay.Round(time.Millisecond), effective.Format(time.RFC3339))
	}
	w.Period = cmp.Or(m.settings.Repeat, profile.DefaultRepeat)
	expires, seconds := w.Expires.Format(time.RFC3339), w.Period/time.Second
	switch fit := w.Expires.Sub(start) / w.Period; {
	case info.Expires == "" && w.Type != nil:
		w.Broadcasts = math.MaxUint16
		w.because("There is no expires time, and ETWS cannot run until cancelled, so it gets the most broadcasts: %d, every %d s.", w.Broadcasts, seconds)
	case info.Expires == "":
		w.because("There is no expires time, so it is broadcast every %d s until cancelled.", seconds)
	case !w.Expires.After(m.now):
		return fmt.Errorf("%w: its expires time %s is not after %s", ErrExpired, expires, m.now.In(w.Expires.Location()).Format(time.RFC3339))
	case !w.Expires.After(start):
		return fmt.Errorf("%w: its expires time %s is not after its effective time %s", ErrExpired, expires, effective.Format(time.RFC3339))
	case fit > math.MaxUint16:
		w.Broadcasts = math.MaxUint16
		w.because("A request holds at most %d broadcasts, so at one every %d s it ends before it expires at %s.", w.Broadcasts, seconds, expires)
	case fit <= 1:
		w.Broadcasts = 1
		w.because("It is broadcast once, as two periods of %d s do not fit before it expires at %s.", seconds, expires)
	default:
		w.Broadcasts = uint16(fit)
		w.because("%d broadcasts, one every %d s, fit before it expires at %s.", w.Broadcasts, seconds, expires)
	}
	return nil
}
