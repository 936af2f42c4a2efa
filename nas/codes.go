package nas

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// names are the JSON spellings of a coded value, by code. A code without one is a number.
type names []string

func (n names) of(code uint8) string {
	if int(code) < len(n) && n[code] != "" {
		return n[code]
	}
	return strconv.Itoa(int(code))
}

func (n names) marshal(code uint8) ([]byte, error) {
	if int(code) < len(n) && n[code] != "" {
		return json.Marshal(n[code])
	}
	return json.Marshal(code)
}

func (n names) unmarshal(text []byte, code *uint8) error {
	if json.Unmarshal(text, code) == nil {
		return nil
	}
	var name string
	if json.Unmarshal(text, &name) == nil && name != "" {
		if i := slices.Index(n, strings.ToLower(name)); i >= 0 {
			*code = uint8(i)
			return nil
		}
	}
	known := slices.DeleteFunc(slices.Clone(n), func(name string) bool { return name == "" })
	return fmt.Errorf("%.40s is not %s or a number up to 255", text, strings.Join(known, ", "))
}

// AttachType is what an ATTACH REQUEST asks for (9.9.3.11).
type AttachType uint8

// The values of AttachType.
const (
	EPSAttach       AttachType = 1
	CombinedAttach  AttachType = 2
	RLOSAttach      AttachType = 3
	EmergencyAttach AttachType = 6
)

var attachTypeNames = names{
	EPSAttach:       "eps",
	CombinedAttach:  "combined",
	RLOSAttach:      "rlos",
	EmergencyAttach: "emergency",
}

func (t AttachType) String() string { return attachTypeNames.of(uint8(t)) }

// MarshalJSON writes the name, or the number if there is none.
func (t AttachType) MarshalJSON() ([]byte, error) { return attachTypeNames.marshal(uint8(t)) }

// UnmarshalJSON reads a name or a number.
func (t *AttachType) UnmarshalJSON(text []byte) error {
	return attachTypeNames.unmarshal(text, (*uint8)(t))
}

// AttachResult is what an ATTACH ACCEPT grants (9.9.3.10).
type AttachResult uint8

// The values of AttachResult.
const (
	AttachedEPSOnly  AttachResult = 1
	AttachedCombined AttachResult = 2
)

var attachResultNames = names{
	AttachedEPSOnly:  "eps",
	AttachedCombined: "combined",
}

func (r AttachResult) String() string { return attachResultNames.of(uint8(r)) }

// MarshalJSON writes the name, or the number if there is none.
func (r AttachResult) MarshalJSON() ([]byte, error) { return attachResultNames.marshal(uint8(r)) }

// UnmarshalJSON reads a name or a number.
func (r *AttachResult) UnmarshalJSON(text []byte) error {
	return attachResultNames.unmarshal(text, (*uint8)(r))
}

// DetachType is what a UE detaches from (9.9.3.7).
type DetachType uint8

// The values of DetachType.
const (
	EPSDetach      DetachType = 1
	IMSIDetach     DetachType = 2
	CombinedDetach DetachType = 3
)

var detachTypeNames = names{
	EPSDetach:      "eps",
	IMSIDetach:     "imsi",
	CombinedDetach: "combined",
}

func (t DetachType) String() string { return detachTypeNames.of(uint8(t)) }

// MarshalJSON writes the name, or the number if there is none.
func (t DetachType) MarshalJSON() ([]byte, error) { return detachTypeNames.marshal(uint8(t)) }

// UnmarshalJSON reads a name or a number.
func (t *DetachType) UnmarshalJSON(text []byte) error {
	return detachTypeNames.unmarshal(text, (*uint8)(t))
}

// NetworkDetachType is what the network asks of a UE that it detaches (9.9.3.7).
type NetworkDetachType uint8

// The values of NetworkDetachType.
const (
	ReattachRequired    NetworkDetachType = 1
	ReattachNotRequired NetworkDetachType = 2
	NetworkIMSIDetach   NetworkDetachType = 3
)

var networkDetachTypeNames = names{
	ReattachRequired:    "reattach_required",
	ReattachNotRequired: "reattach_not_required",
	NetworkIMSIDetach:   "imsi",
}

func (t NetworkDetachType) String() string { return networkDetachTypeNames.of(uint8(t)) }

// MarshalJSON writes the name, or the number if there is none.
func (t NetworkDetachType) MarshalJSON() ([]byte, error) {
	return networkDetachTypeNames.marshal(uint8(t))
}

// UnmarshalJSON reads a name or a number.
func (t *NetworkDetachType) UnmarshalJSON(text []byte) error {
	return networkDetachTypeNames.unmarshal(text, (*uint8)(t))
}

// UpdateType is the reason for a tracking area update (9.9.3.14).
type UpdateType uint8

// The values of UpdateType.
const (
	TAUpdating                     UpdateType = 0
	CombinedUpdating               UpdateType = 1
	CombinedUpdatingWithIMSIAttach UpdateType = 2
	PeriodicUpdating               UpdateType = 3
)

var updateTypeNames = names{
	TAUpdating:                     "ta",
	CombinedUpdating:               "combined",
	CombinedUpdatingWithIMSIAttach: "combined_with_imsi_attach",
	PeriodicUpdating:               "periodic",
}

func (t UpdateType) String() string { return updateTypeNames.of(uint8(t)) }

// MarshalJSON writes the name, or the number if there is none.
func (t UpdateType) MarshalJSON() ([]byte, error) { return updateTypeNames.marshal(uint8(t)) }

// UnmarshalJSON reads a name or a number.
func (t *UpdateType) UnmarshalJSON(text []byte) error {
	return updateTypeNames.unmarshal(text, (*uint8)(t))
}

// UpdateResult is what a TRACKING AREA UPDATE ACCEPT grants (9.9.3.13).
type UpdateResult uint8

// The values of UpdateResult.
const (
	TAUpdated              UpdateResult = 0
	CombinedUpdated        UpdateResult = 1
	TAUpdatedWithISR       UpdateResult = 4
	CombinedUpdatedWithISR UpdateResult = 5
)

var updateResultNames = names{
	TAUpdated:              "ta",
	CombinedUpdated:        "combined",
	TAUpdatedWithISR:       "ta_with_isr",
	CombinedUpdatedWithISR: "combined_with_isr",
}

func (r UpdateResult) String() string { return updateResultNames.of(uint8(r)) }

// MarshalJSON writes the name, or the number if there is none.
func (r UpdateResult) MarshalJSON() ([]byte, error) { return updateResultNames.marshal(uint8(r)) }

// UnmarshalJSON reads a name or a number.
func (r *UpdateResult) UnmarshalJSON(text []byte) error {
	return updateResultNames.unmarshal(text, (*uint8)(r))
}

// ServiceType is the purpose of an EXTENDED SERVICE REQUEST (9.9.3.27).
type ServiceType uint8

// The values of ServiceType.
const (
	OriginatingCSFallback ServiceType = 0
	TerminatingCSFallback ServiceType = 1
	EmergencyCSFallback   ServiceType = 2
	PacketServices        ServiceType = 8
)

var serviceTypeNames = names{
	OriginatingCSFallback: "originating_csfb",
	TerminatingCSFallback: "terminating_csfb",
	EmergencyCSFallback:   "emergency_csfb",
	PacketServices:        "packet",
}

func (t ServiceType) String() string { return serviceTypeNames.of(uint8(t)) }

// MarshalJSON writes the name, or the number if there is none.
func (t ServiceType) MarshalJSON() ([]byte, error) { return serviceTypeNames.marshal(uint8(t)) }

// UnmarshalJSON reads a name or a number.
func (t *ServiceType) UnmarshalJSON(text []byte) error {
	return serviceTypeNames.unmarshal(text, (*uint8)(t))
}

// IdentityType is what an IDENTITY REQUEST asks for (9.9.3.17).
type IdentityType uint8

// The values of IdentityType.
const (
	IdentityIMSI   IdentityType = 1
	IdentityIMEI   IdentityType = 2
	IdentityIMEISV IdentityType = 3
	IdentityTMSI   IdentityType = 4
)

var identityTypeNames = names{
	IdentityIMSI:   "imsi",
	IdentityIMEI:   "imei",
	IdentityIMEISV: "imeisv",
	IdentityTMSI:   "tmsi",
}

func (t IdentityType) String() string { return identityTypeNames.of(uint8(t)) }

// MarshalJSON writes the name, or the number if there is none.
func (t IdentityType) MarshalJSON() ([]byte, error) { return identityTypeNames.marshal(uint8(t)) }

// UnmarshalJSON reads a name or a number.
func (t *IdentityType) UnmarshalJSON(text []byte) error {
	return identityTypeNames.unmarshal(text, (*uint8)(t))
}

// EIA is an integrity algorithm (9.9.3.23): null, SNOW 3G, AES or ZUC.
type EIA uint8

// The values of EIA.
const (
	EIA0 EIA = 0
	EIA1 EIA = 1
	EIA2 EIA = 2
	EIA3 EIA = 3
)

var eiaNames = names{
	EIA0: "eia0",
	EIA1: "eia1",
	EIA2: "eia2",
	EIA3: "eia3",
}

func (a EIA) String() string { return eiaNames.of(uint8(a)) }

// MarshalJSON writes the name, or the number if there is none.
func (a EIA) MarshalJSON() ([]byte, error) { return eiaNames.marshal(uint8(a)) }

// UnmarshalJSON reads a name or a number.
func (a *EIA) UnmarshalJSON(text []byte) error { return eiaNames.unmarshal(text, (*uint8)(a)) }

// EEA is a ciphering algorithm (9.9.3.23): null, SNOW 3G, AES or ZUC.
type EEA uint8

// The values of EEA.
const (
	EEA0 EEA = 0
	EEA1 EEA = 1
	EEA2 EEA = 2
	EEA3 EEA = 3
)

var eeaNames = names{
	EEA0: "eea0",
	EEA1: "eea1",
	EEA2: "eea2",
	EEA3: "eea3",
}

func (a EEA) String() string { return eeaNames.of(uint8(a)) }

// MarshalJSON writes the name, or the number if there is none.
func (a EEA) MarshalJSON() ([]byte, error) { return eeaNames.marshal(uint8(a)) }

// UnmarshalJSON reads a name or a number.
func (a *EEA) UnmarshalJSON(text []byte) error { return eeaNames.unmarshal(text, (*uint8)(a)) }

// RequestType is the reason for a PDN CONNECTIVITY REQUEST (9.9.4.14).
type RequestType uint8

// The values of RequestType.
const (
	InitialRequest           RequestType = 1
	HandoverRequest          RequestType = 2
	RLOSRequest              RequestType = 3
	EmergencyRequest         RequestType = 4
	EmergencyHandoverRequest RequestType = 6
)

var requestTypeNames = names{
	InitialRequest:           "initial",
	HandoverRequest:          "handover",
	RLOSRequest:              "rlos",
	EmergencyRequest:         "emergency",
	EmergencyHandoverRequest: "emergency_handover",
}

func (t RequestType) String() string { return requestTypeNames.of(uint8(t)) }

// MarshalJSON writes the name, or the number if there is none.
func (t RequestType) MarshalJSON() ([]byte, error) { return requestTypeNames.marshal(uint8(t)) }

// UnmarshalJSON reads a name or a number.
func (t *RequestType) UnmarshalJSON(text []byte) error {
	return requestTypeNames.unmarshal(text, (*uint8)(t))
}

// PDNType is the kind of a PDN connection (9.9.4.10).
type PDNType uint8

// The values of PDNType.
const (
	IPv4     PDNType = 1
	IPv6     PDNType = 2
	IPv4v6   PDNType = 3
	NonIP    PDNType = 5
	Ethernet PDNType = 6
)

var pdnTypeNames = names{
	IPv4:     "ipv4",
	IPv6:     "ipv6",
	IPv4v6:   "ipv4v6",
	NonIP:    "non_ip",
	Ethernet: "ethernet",
}

func (t PDNType) String() string { return pdnTypeNames.of(uint8(t)) }

// MarshalJSON writes the name, or the number if there is none.
func (t PDNType) MarshalJSON() ([]byte, error) { return pdnTypeNames.marshal(uint8(t)) }

// UnmarshalJSON reads a name or a number.
func (t *PDNType) UnmarshalJSON(text []byte) error { return pdnTypeNames.unmarshal(text, (*uint8)(t)) }

var securityHeaderNames = names{
	Plain:                "plain",
	Integrity:            "integrity",
	Ciphered:             "ciphered",
	IntegrityNewContext:  "integrity_new_context",
	CipheredNewContext:   "ciphered_new_context",
	PartiallyCiphered:    "partially_ciphered",
	ServiceRequestHeader: "service_request",
}

func (h SecurityHeader) String() string { return securityHeaderNames.of(uint8(h)) }

// MarshalJSON writes the name, or the number if there is none.
func (h SecurityHeader) MarshalJSON() ([]byte, error) { return securityHeaderNames.marshal(uint8(h)) }

// UnmarshalJSON reads a name or a number.
func (h *SecurityHeader) UnmarshalJSON(text []byte) error {
	return securityHeaderNames.unmarshal(text, (*uint8)(h))
}
