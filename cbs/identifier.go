// Package cbs holds the content of a public warning: its identifiers
// (TS 23.041 9.3, 9.4) and its text as cell broadcast pages in the GSM 7-bit
// alphabet or UCS2 (TS 23.038).
//
// Text is never changed to fit. [Decode] returns exactly what [Encode] was
// given, or Encode returns an error that says why it cannot.
package cbs

import (
	"errors"
	"fmt"
	"strings"
)

// MessageID is the Message Identifier: the source and kind of a warning
// (TS 23.041 9.4.1.2.2).
type MessageID uint16

// The identifiers of public warnings, in the local language.
const (
	ETWSEarthquake           MessageID = 4352
	ETWSTsunami              MessageID = 4353
	ETWSEarthquakeAndTsunami MessageID = 4354
	ETWSTest                 MessageID = 4355
	ETWSOther                MessageID = 4356

	Presidential             MessageID = 4370
	ExtremeImmediateObserved MessageID = 4371
	ExtremeImmediateLikely   MessageID = 4372
	ExtremeExpectedObserved  MessageID = 4373
	ExtremeExpectedLikely    MessageID = 4374
	SevereImmediateObserved  MessageID = 4375
	SevereImmediateLikely    MessageID = 4376
	SevereExpectedObserved   MessageID = 4377
	SevereExpectedLikely     MessageID = 4378
	ChildAbduction           MessageID = 4379
	MonthlyTest              MessageID = 4380
	Exercise                 MessageID = 4381
	OperatorDefined          MessageID = 4382
	PublicSafety             MessageID = 4396
	StateLocalTest           MessageID = 4398
)

const (
	lastETWS       MessageID = 4359
	languageOffset MessageID = 13 // from 4370..4382 to their twins
)

// IsETWS reports whether the identifier belongs to the Earthquake and Tsunami
// Warning System: 4352 to 4359, and 4412 to 4422 for UEs without a display.
func (m MessageID) IsETWS() bool {
	return m >= ETWSEarthquake && m <= lastETWS || m >= 4412 && m <= 4422
}

// IsTest reports whether the identifier marks a test or an exercise, in any language.
func (m MessageID) IsTest() bool {
	switch m.LocalLanguage() {
	case ETWSTest, MonthlyTest, Exercise, StateLocalTest:
		return true
	default:
		return false
	}
}

// AdditionalLanguage returns the identifier of the same warning in a language
// other than the local one. Where there is none, as for ETWS, it returns m and false.
func (m MessageID) AdditionalLanguage() (MessageID, bool) {
	switch local := m.LocalLanguage(); {
	case local >= Presidential && local <= OperatorDefined:
		return local + languageOffset, true
	case local == PublicSafety || local == StateLocalTest:
		return local + 1, true
	}
	return m, false
}

// LocalLanguage is the inverse of [MessageID.AdditionalLanguage]. Any other
// identifier is returned as it is.
func (m MessageID) LocalLanguage() MessageID {
	switch {
	case m >= Presidential+languageOffset && m <= OperatorDefined+languageOffset:
		return m - languageOffset
	case m == PublicSafety+1 || m == StateLocalTest+1:
		return m - 1
	}
	return m
}

// Category returns the heading that a handset shows, such as "Extreme alert".
func (m MessageID) Category() string {
	m = m.LocalLanguage()
	switch {
	case m == ETWSEarthquake:
		return "Earthquake warning"
	case m == ETWSTsunami:
		return "Tsunami warning"
	case m == ETWSEarthquakeAndTsunami:
		return "Earthquake and tsunami warning"
	case m == ETWSTest:
		return "ETWS test"
	case m.IsETWS():
		return "Emergency warning"
	case m == Presidential:
		return "Presidential alert"
	case m == ExtremeImmediateObserved || m == ExtremeImmediateLikely:
		return "Extreme alert"
	case m >= ExtremeExpectedObserved && m <= SevereExpectedLikely:
		return "Severe alert"
	case m == ChildAbduction:
		return "Child abduction alert"
	case m == MonthlyTest:
		return "Monthly test"
	case m == Exercise:
		return "Exercise"
	case m == OperatorDefined:
		return "Operator alert"
	case m == PublicSafety:
		return "Public safety alert"
	case m == StateLocalTest:
		return "State or local test"
	case m == GeofencingTrigger:
		return "Geo-fencing trigger"
	case m == 6400:
		return "EU-Info"
	case m >= ETWSEarthquake && m < 6400:
		return "Public warning"
	}
	return "Cell broadcast"
}

// Scope is the area within which a serial number names one message
// (TS 23.041 9.4.1.2.1).
type Scope uint8

// The geographical scopes.
const (
	ScopeCellImmediate Scope = iota
	ScopePLMN
	ScopeTrackingArea
	ScopeCell
)

func (s Scope) String() string {
	return [...]string{"cell_immediate", "plmn", "tracking_area", "cell"}[s&3]
}

// SerialNumber tells the warnings of one [MessageID] apart: 2 bits of scope,
// 10 of message code and 4 of update number (TS 23.041 9.4.1.2.1).
type SerialNumber uint16

// The largest values of a serial number's fields.
const (
	MaxCode   = 1<<10 - 1
	MaxUpdate = 1<<4 - 1
)

const (
	serialUserAlert SerialNumber = 0x2000
	serialPopup     SerialNumber = 0x1000
)

// NewSerialNumber joins the fields. Code and update wrap round past [MaxCode]
// and [MaxUpdate], as counters do.
func NewSerialNumber(scope Scope, code uint16, update uint8) SerialNumber {
	return SerialNumber(scope&3)<<14 | SerialNumber(code&MaxCode)<<4 | SerialNumber(update&MaxUpdate)
}

// Scope returns the geographical scope.
func (s SerialNumber) Scope() Scope { return Scope(s >> 14) }

// Code returns the message code. For ETWS its two top bits are flags.
func (s SerialNumber) Code() uint16 { return uint16(s>>4) & MaxCode }

// Update returns the update number.
func (s SerialNumber) Update() uint8 { return uint8(s & MaxUpdate) }

// UserAlert reports whether an ETWS serial number asks for sound and vibration.
func (s SerialNumber) UserAlert() bool { return s&serialUserAlert != 0 }

// Popup reports whether an ETWS serial number asks for a pop-up.
func (s SerialNumber) Popup() bool { return s&serialPopup != 0 }

// WithETWSFlags returns s with the two top bits of its code set as ETWS uses them.
func (s SerialNumber) WithETWSFlags(userAlert, popup bool) SerialNumber {
	s &^= serialUserAlert | serialPopup
	if userAlert {
		s |= serialUserAlert
	}
	if popup {
		s |= serialPopup
	}
	return s
}

// WarningKind is the disaster that an ETWS primary notification names.
type WarningKind uint8

// The kinds of TS 23.041 9.3.24. Values up to 127 are reserved.
const (
	Earthquake WarningKind = iota
	Tsunami
	EarthquakeAndTsunami
	Test
	Other
)

// ErrWarningKind reports a name that is no [WarningKind].
var ErrWarningKind = errors.New("unknown warning type")

// String returns the name that [ParseWarningKind] reads, or "reserved_N".
func (k WarningKind) String() string {
	if k > Other {
		return fmt.Sprintf("reserved_%d", uint8(k))
	}
	return [...]string{"earthquake", "tsunami", "earthquake_and_tsunami", "test", "other"}[k]
}

// ParseWarningKind reads a kind's name in any case, with spaces or hyphens for
// its underscores.
func ParseWarningKind(s string) (WarningKind, error) {
	name := strings.NewReplacer(" ", "_", "-", "_").Replace(strings.ToLower(strings.TrimSpace(s)))
	for k := Earthquake; k <= Other; k++ {
		if name == k.String() {
			return k, nil
		}
	}
	return 0, fmt.Errorf("%w %q: use earthquake, tsunami, earthquake_and_tsunami, test or other", ErrWarningKind, s)
}

// MessageID returns the ETWS identifier that goes with the kind.
func (k WarningKind) MessageID() MessageID { return ETWSEarthquake + MessageID(min(k, Other)) }

// WarningType is the content of an ETWS primary notification (TS 23.041 9.3.24).
type WarningType uint16

const (
	typeUserAlert WarningType = 0x0100
	typePopup     WarningType = 0x0080
)

// NewWarningType joins a kind and the two ways to draw the user's attention.
func NewWarningType(kind WarningKind, userAlert, popup bool) WarningType {
	w := WarningType(kind) << 9
	if userAlert {
		w |= typeUserAlert
	}
	if popup {
		w |= typePopup
	}
	return w
}

// WarningTypeFromOctets is the inverse of [WarningType.Octets].
func WarningTypeFromOctets(b [2]byte) WarningType { return WarningType(b[0])<<8 | WarningType(b[1]) }

// Kind returns the disaster.
func (w WarningType) Kind() WarningKind { return WarningKind(w >> 9) }

// UserAlert reports whether the UE is to sound and vibrate.
func (w WarningType) UserAlert() bool { return w&typeUserAlert != 0 }

// Popup reports whether the UE is to show a pop-up.
func (w WarningType) Popup() bool { return w&typePopup != 0 }

// Octets returns the value as it is sent.
func (w WarningType) Octets() [2]byte { return [2]byte{byte(w >> 8), byte(w)} }
