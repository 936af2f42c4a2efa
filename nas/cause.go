package nas

import (
	"fmt"
	"strings"
)

// EMMCause tells why an EMM request failed (9.9.3.9). In JSON it is its number.
type EMMCause uint8

// The EMM causes.
const (
	IMSIUnknownInHSS                 EMMCause = 2
	IllegalUE                        EMMCause = 3
	IMEINotAccepted                  EMMCause = 5
	IllegalME                        EMMCause = 6
	EPSServicesNotAllowed            EMMCause = 7
	EPSAndNonEPSServicesNotAllowed   EMMCause = 8
	UEIdentityCannotBeDerived        EMMCause = 9
	ImplicitlyDetached               EMMCause = 10
	PLMNNotAllowed                   EMMCause = 11
	TrackingAreaNotAllowed           EMMCause = 12
	RoamingNotAllowedInTrackingArea  EMMCause = 13
	EPSServicesNotAllowedInPLMN      EMMCause = 14
	NoSuitableCellsInTrackingArea    EMMCause = 15
	MSCTemporarilyNotReachable       EMMCause = 16
	NetworkFailure                   EMMCause = 17
	CSDomainNotAvailable             EMMCause = 18
	ESMFailure                       EMMCause = 19
	MACFailure                       EMMCause = 20
	SynchFailure                     EMMCause = 21
	Congestion                       EMMCause = 22
	UESecurityCapabilitiesMismatch   EMMCause = 23
	SecurityModeRejected             EMMCause = 24
	NotAuthorizedForCSG              EMMCause = 25
	NonEPSAuthenticationUnacceptable EMMCause = 26
	RedirectionTo5GCNRequired        EMMCause = 31
	ServiceOptionNotAuthorizedInPLMN EMMCause = 35
	CSServiceTemporarilyNotAvailable EMMCause = 39
	NoEPSBearerContextActivated      EMMCause = 40
	SevereNetworkFailure             EMMCause = 42
	SemanticallyIncorrectMessage     EMMCause = 95
	InvalidMandatoryInformation      EMMCause = 96
	MessageTypeNonExistent           EMMCause = 97
	MessageTypeNotCompatible         EMMCause = 98
	IENonExistent                    EMMCause = 99
	ConditionalIEError               EMMCause = 100
	MessageNotCompatible             EMMCause = 101
	ProtocolError                    EMMCause = 111
)

var emmCauseNames = map[EMMCause]string{
	IMSIUnknownInHSS:                 "IMSI unknown in HSS",
	IllegalUE:                        "illegal UE",
	IMEINotAccepted:                  "IMEI not accepted",
	IllegalME:                        "illegal ME",
	EPSServicesNotAllowed:            "EPS services not allowed",
	EPSAndNonEPSServicesNotAllowed:   "EPS and non-EPS services not allowed",
	UEIdentityCannotBeDerived:        "UE identity cannot be derived",
	ImplicitlyDetached:               "implicitly detached",
	PLMNNotAllowed:                   "PLMN not allowed",
	TrackingAreaNotAllowed:           "tracking area not allowed",
	RoamingNotAllowedInTrackingArea:  "roaming not allowed in this tracking area",
	EPSServicesNotAllowedInPLMN:      "EPS services not allowed in this PLMN",
	NoSuitableCellsInTrackingArea:    "no suitable cells in tracking area",
	MSCTemporarilyNotReachable:       "MSC temporarily not reachable",
	NetworkFailure:                   "network failure",
	CSDomainNotAvailable:             "CS domain not available",
	ESMFailure:                       "ESM failure",
	MACFailure:                       "MAC failure",
	SynchFailure:                     "synch failure",
	Congestion:                       "congestion",
	UESecurityCapabilitiesMismatch:   "UE security capabilities mismatch",
	SecurityModeRejected:             "security mode rejected",
	NotAuthorizedForCSG:              "not authorized for this CSG",
	NonEPSAuthenticationUnacceptable: "non-EPS authentication unacceptable",
	RedirectionTo5GCNRequired:        "redirection to 5GCN required",
	ServiceOptionNotAuthorizedInPLMN: "service option not authorized in this PLMN",
	CSServiceTemporarilyNotAvailable: "CS service temporarily not available",
	NoEPSBearerContextActivated:      "no EPS bearer context activated",
	SevereNetworkFailure:             "severe network failure",
	SemanticallyIncorrectMessage:     "semantically incorrect message",
	InvalidMandatoryInformation:      "invalid mandatory information",
	MessageTypeNonExistent:           "message type non-existent or not implemented",
	MessageTypeNotCompatible:         "message type not compatible with the protocol state",
	IENonExistent:                    "IE non-existent or not implemented",
	ConditionalIEError:               "conditional IE error",
	MessageNotCompatible:             "message not compatible with the protocol state",
	ProtocolError:                    "protocol error",
}

// Known reports whether the standard defines the cause. A receiver treats any other as [ProtocolError].
func (c EMMCause) Known() bool { return emmCauseNames[c] != "" }

// String returns the number and the name, such as "#22 congestion".
func (c EMMCause) String() string {
	return strings.TrimSpace(fmt.Sprintf("#%d %s", uint8(c), emmCauseNames[c]))
}

// ESMCause tells why an ESM request failed (9.9.4.4).
type ESMCause uint8

// The ESM causes that concern a default bearer.
const (
	ESMInsufficientResources          ESMCause = 26
	ESMUnknownAPN                     ESMCause = 27
	ESMUnknownPDNType                 ESMCause = 28
	ESMRequestRejected                ESMCause = 31
	ESMServiceOptionNotSupported      ESMCause = 32
	ESMRegularDeactivation            ESMCause = 36
	ESMInvalidBearerIdentity          ESMCause = 43
	ESMPTIMismatch                    ESMCause = 47
	ESMLastPDNDisconnectionNotAllowed ESMCause = 49
	ESMIPv4OnlyAllowed                ESMCause = 50
	ESMIPv6OnlyAllowed                ESMCause = 51
	ESMInformationNotReceived         ESMCause = 53
	ESMPDNConnectionDoesNotExist      ESMCause = 54
	ESMInvalidPTI                     ESMCause = 81
	ESMSemanticallyIncorrectMessage   ESMCause = 95
	ESMInvalidMandatoryInformation    ESMCause = 96
	ESMMessageTypeNonExistent         ESMCause = 97
	ESMMessageTypeNotCompatible       ESMCause = 98
	ESMConditionalIEError             ESMCause = 100
	ESMProtocolError                  ESMCause = 111
)
