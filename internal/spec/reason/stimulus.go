package reason

import (
	"strings"
	"time"

	"github.com/pwslab/pwslab/internal/spec/logic"
)

// Stimulus is something that a tester does.
type Stimulus struct {
	// Event is what the UE meets: a message, paging, a release, the user's wish and so on.
	// With the kind Expire the tester waits: for Pause if that is set, or else
	// until the UE sends a message, or the timer that is named expires.
	Event       logic.Term
	Pause       time.Duration
	Message     Message // with the kinds Receive and Wrap
	ThenRelease bool    // the network releases the connection after the message
	Emergency   bool    // of the user's wish
}

type stimulusKey struct {
	event     logic.Term
	pause     time.Duration
	message   string
	emergency bool
}

func (s Stimulus) key() stimulusKey {
	key := stimulusKey{event: s.Event, pause: s.Pause, emergency: s.Emergency}
	if s.Message.Name != "" {
		key.message = s.Message.String()
	}
	return key
}

// IsWait reports whether the tester only lets time pass.
func (s Stimulus) IsWait() bool { return s.Event.Kind == logic.Expire }

// Protection is the way in which a message is secured.
type Protection uint8

// The protections.
const (
	Protected Protection = iota
	Plain
	Unciphered
	BadMAC
	Replayed   // the last message again, octet for octet
	OldContext // under the security context before the current one
)

// Message is a message to the UE. What is not given is left to the MME.
type Message struct {
	Name       string
	Protection Protection
	Cause      string   // such as "#22"
	Carries    []string // optional information elements
	Indicates  []string // values, such as "re-attach required"
	Flaw       string
}

// SentTimerValue is the value that the tester gives a timer in a message. It is far from every default.
const SentTimerValue = 2 * time.Minute

func (m Message) String() string {
	parts := []string{strings.TrimSpace(m.Name + " " + m.Cause)}
	for _, name := range m.Carries {
		parts = append(parts, "with "+name)
	}
	parts = append(parts, m.Indicates...)
	if m.Flaw != "" {
		parts = append(parts, "wrong "+m.Flaw)
	}
	protection := [...]string{"protected", "plain", "not ciphered", "bad MAC", "replayed", "old context"}[m.Protection]
	return strings.Join(append(parts, protection), ", ")
}

func (s Stimulus) String() string {
	switch {
	case s.Event.Kind == logic.Receive:
		return "the network sends " + s.Message.String()
	case s.Pause > 0:
		return "wait " + s.Pause.String()
	case s.IsWait():
		return strings.TrimSuffix("wait for "+s.Event.Name, " for ")
	case s.Emergency:
		return s.Event.String() + " in an emergency"
	}
	return s.Event.String()
}

// The names that the tester needs to know, as TS 24.301 has them.
const (
	AttachRequest         = "ATTACH REQUEST"
	AttachAccept          = "ATTACH ACCEPT"
	AuthenticationRequest = "AUTHENTICATION REQUEST"
	AuthenticationReject  = "AUTHENTICATION REJECT"
	SecurityModeCommand   = "SECURITY MODE COMMAND"
	IdentityRequest       = "IDENTITY REQUEST"
	IdentityResponse      = "IDENTITY RESPONSE"
	DetachRequest         = "DETACH REQUEST"
	DetachAccept          = "DETACH ACCEPT"
	TrackingAreaRequest   = "TRACKING AREA UPDATE REQUEST"
	ReattachRequired      = "re-attach required"
	ReattachNotRequired   = "re-attach not required"
	ReplayedContainer     = "Replayed NAS message container"
	NoKey                 = "no key"
	attach                = "attach"
	detach                = "detach"
	serviceRequest        = "service request"
	deregistered          = "EMM-DEREGISTERED"
)
