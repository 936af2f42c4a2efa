// Package logic is the form that the sentences of a standard are put into:
// typed terms, conditions over them, and rules. Two terms are linked only if
// they are equal, so resetting a counter is never mistaken for its reaching 5.
package logic

import "strings"

// Kind is the type of a term.
type Kind uint8

// Events happen at an instant. Any of them can be a condition, and most can be an action.
const (
	Receive      Kind = iota + 1 // a message, or any if the name is empty
	Send                         // a message; the value is its cause
	Expire                       // a timer
	Start                        // a timer
	Stop                         // a timer
	UseSentValue                 // for a timer
	UseDefault                   // for a timer
	Enter                        // a state
	Leave                        // a state
	Initiate                     // a procedure
	Abort                        // a procedure, or the ongoing one if the name is empty
	Increment                    // a counter
	Reset                        // a counter
	SetCounter                   // a counter, to the value
	Store                        // an item
	Delete                       // an item
	Validate                     // an item
	Invalidate                   // an item
	TakeIntoUse                  // an item
	Include                      // an information element, in the message being sent
	Discard                      // the message received
	Refuse                       // the message received
	MarkAbnormal                 // the message received is an abnormal case
	Follow                       // the item of a clause that the value names
	Connect
	ReleaseLocally
	Release // of the connection, by the network
	Page
	NewArea
	Wrap // of the NAS COUNT
	SwitchOn
	SwitchOff
	LosePower
	UserAsks // for the procedure named

	firstFact
)

// Facts hold for a time.
const (
	InState      Kind = firstFact + iota
	Running           // a timer
	Ongoing           // a procedure
	Needed            // a procedure
	CounterIs         // a counter has the value, or more
	CounterBelow      // a counter is less than the value
	Holds             // an item, which is valid
	Connected
	Secured // secure exchange of NAS messages is established
	NullIntegrity
	Emergency
	Covered // a rule of the clause named applies to the same event
	Feature // the UE has an optional feature
	Other   // words that the lexicon does not know; also as an action

	firstAttribute
)

// Attributes describe the message that is being received.
const (
	Cause     Kind = firstAttribute + iota
	Carries        // an information element
	Indicates      // a value, in one of its information elements
	Flawed         // a part of it is wrong
	Protected      // it has a MAC
	Verified       // its MAC is right
	Ciphered
	Replayed
	Accepted
	Abnormal
)

// Items that a UE stores.
const (
	GUTI            = "GUTI"
	KeySetID        = "eKSI"
	Context         = "security context"
	PartialContext  = "partial security context"
	NullContext     = "null security context"
	PreviousContext = "previous security context"
	StoredContext   = "stored security context"
	USIM            = "USIM"
	Updated         = "update status EU1"
	RegisteredArea  = "current area in the TAI list"
	ForbiddenArea   = "forbidden tracking area"
	ForbiddenPLMN   = "forbidden PLMN"
)

// Expiries names the counter of how often a timer has expired before, in the ongoing procedure.
const Expiries = "number of earlier expiries"

// Parts of a message that can be flawed.
const (
	AUTNMAC       = "MAC in AUTN"
	SQN           = "SQN"
	SeparationBit = "separation bit"
	HashMME       = "HASH-MME"
	Capabilities  = "replayed security capabilities"
)

// Term is an event, a fact or an attribute.
type Term struct {
	Kind        Kind
	Name, Value string
}

// IsEvent reports whether the term happens at an instant.
func (t Term) IsEvent() bool { return t.Kind < firstFact }

// IsAttribute reports whether the term describes a received message.
func (t Term) IsAttribute() bool { return t.Kind >= firstAttribute }

// IsInvocable reports whether a tester can make a UE meet an event of this kind directly.
func (k Kind) IsInvocable() bool { return k == Receive || k >= Release && k <= UserAsks }

// Covers reports whether u is t, or an instance of it: a certain message where
// t says any, or a substate of t's state.
func (t Term) Covers(u Term) bool {
	return t.Kind == u.Kind && (t.Value == "" || t.Value == u.Value) && (t.Name == "" || IsWithin(u.Name, t.Name))
}

// IsWithin reports whether a name is the whole, or a part after a point, as a substate or a subclause is.
func IsWithin(name, whole string) bool {
	rest, ok := strings.CutPrefix(name, whole)
	return ok && (rest == "" || rest[0] == '.')
}

// kinds gives each kind its name in exports, and its wording: N stands for the name and V for the value.
var kinds = map[Kind]struct{ name, wording string }{
	Receive: {"receive", "receive {N}"}, Send: {"send", "send {N} {V}"},
	Expire: {"expire", "{N} expires"}, Start: {"start", "start {N}"}, Stop: {"stop", "stop {N}"},
	UseSentValue: {"use_sent_value", "use the value sent for {N}"}, UseDefault: {"use_default", "use the default for {N}"},
	Enter: {"enter", "enter {N}"}, Leave: {"leave", "leave {N}"},
	Initiate: {"initiate", "initiate {N}"}, Abort: {"abort", "abort {N}"},
	Increment: {"increment", "increment the {N}"}, Reset: {"reset", "reset the {N}"}, SetCounter: {"set_counter", "set the {N} to {V}"},
	Store: {"store", "store the {N}"}, Delete: {"delete", "delete the {N}"},
	Validate: {"validate", "count the {N} as valid"}, Invalidate: {"invalidate", "count the {N} as invalid"},
	TakeIntoUse: {"take_into_use", "take the {N} into use"}, Include: {"include", "include {N}"},
	Discard: {"discard", "discard the message"}, Refuse: {"refuse", "refuse the message"},
	MarkAbnormal: {"mark_abnormal", "treat it as an abnormal case"}, Follow: {"follow", "follow {N} item {V}"},
	Connect:        {"connect", "a connection is set up"},
	ReleaseLocally: {"release_locally", "release the connection locally"}, Release: {"release", "the connection is released"},
	Page: {"page", "paging"}, NewArea: {"new_area", "enter a new tracking area"}, Wrap: {"wrap", "the NAS COUNT wraps round"},
	SwitchOn: {"switch_on", "switch on"}, SwitchOff: {"switch_off", "switch off"}, LosePower: {"lose_power", "lose power"},
	UserAsks: {"user_asks", "the user asks for {N}"},

	InState: {"in_state", "in {N}"}, Running: {"running", "{N} is running"},
	Ongoing: {"ongoing", "{N} is under way"}, Needed: {"needed", "{N} is needed"},
	CounterIs: {"counter_is", "the {N} is {V}"}, CounterBelow: {"counter_below", "the {N} is below {V}"},
	Holds: {"holds", "has {N}"}, Connected: {"connected", "connected"}, Secured: {"secured", "secured"},
	NullIntegrity: {"null_integrity", "EIA0 is in use"}, Emergency: {"emergency", "for an emergency"},
	Covered: {"covered", "a case of {N}"}, Feature: {"feature", "with {N}"}, Other: {"other", "{N}"},

	Cause: {"cause", "cause {N}"}, Carries: {"carries", "carrying {N}"}, Indicates: {"indicates", `indicating "{N}"`},
	Flawed: {"flawed", "wrong {N}"}, Protected: {"protected", "integrity protected"}, Verified: {"verified", "with a good MAC"},
	Ciphered: {"ciphered", "ciphered"}, Replayed: {"replayed", "replayed"}, Accepted: {"accepted", "acceptable"},
	Abnormal: {"abnormal", "an abnormal case"},
}

func (k Kind) String() string { return kinds[k].name }

// String words the term for people.
func (t Term) String() string {
	name := t.Name
	switch {
	case name == "" && t.Kind == Receive:
		name = "any message"
	case name == "" && t.Kind == Abort:
		name = "the procedure"
	}
	wording := strings.Replace(kinds[t.Kind].wording, "{V}", t.Value, 1)
	return strings.TrimSpace(strings.Replace(wording, "{N}", name, 1))
}
