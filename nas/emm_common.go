package nas

// GUTIReallocationCommand is the GUTI REALLOCATION COMMAND (8.2.16).
type GUTIReallocationCommand struct {
	GUTI                      GUTI    `json:"guti"`
	TAIList                   TAIList `json:"tai_list,omitzero"`
	DCNID                     Octets  `json:"dcn_id,omitzero"`
	RadioCapabilityID         Octets  `json:"radio_capability_id,omitzero"`
	RadioCapabilityIDDeletion *uint8  `json:"radio_capability_id_deletion,omitzero"`
	Extra
}

func (m *GUTIReallocationCommand) elements(rows []element) []element {
	return append(rows,
		mandatory("guti", formatLV, 11, &m.GUTI),
		optional("tai_list", 0x54, formatTLV, 6, maybeList(&m.TAIList)),
		optional("dcn_id", 0x65, formatTLV, 2, maybeList(&m.DCNID)),
		optional("radio_capability_id", 0x66, formatTLV, 1, maybeList(&m.RadioCapabilityID)),
		optional("radio_capability_id_deletion", 0xB0, formatHalf, 1, maybeOctet(&m.RadioCapabilityIDDeletion)),
	)
}

func (*GUTIReallocationCommand) kind() kind {
	return kind{EMM, 0x50, downlinkOnly, "GUTIReallocationCommand"}
}

// GUTIReallocationComplete is the GUTI REALLOCATION COMPLETE (8.2.17).
type GUTIReallocationComplete struct {
	Extra
}

func (*GUTIReallocationComplete) elements(rows []element) []element { return rows }

func (*GUTIReallocationComplete) kind() kind {
	return kind{EMM, 0x51, uplinkOnly, "GUTIReallocationComplete"}
}

// AuthenticationRequest is the AUTHENTICATION REQUEST (8.2.7).
type AuthenticationRequest struct {
	KSI  KSI  `json:"ksi"`
	RAND RAND `json:"rand"`
	AUTN AUTN `json:"autn"`
	Extra
}

func (m *AuthenticationRequest) elements(rows []element) []element {
	return append(rows,
		mandatory("ksi", formatV, 1, packed{bits("ksi", &m.KSI, 0, 4)}),
		mandatory("rand", formatV, 16, &m.RAND),
		mandatory("autn", formatLV, 16, &m.AUTN),
	)
}

func (*AuthenticationRequest) kind() kind {
	return kind{EMM, 0x52, downlinkOnly, "AuthenticationRequest"}
}

// AuthenticationResponse is the AUTHENTICATION RESPONSE (8.2.8).
type AuthenticationResponse struct {
	RES Octets `json:"res"`
	Extra
}

func (m *AuthenticationResponse) elements(rows []element) []element {
	return append(rows,
		mandatory("res", formatLV, 4, &m.RES),
	)
}

func (*AuthenticationResponse) kind() kind {
	return kind{EMM, 0x53, uplinkOnly, "AuthenticationResponse"}
}

// AuthenticationReject is the AUTHENTICATION REJECT (8.2.6).
type AuthenticationReject struct {
	Extra
}

func (*AuthenticationReject) elements(rows []element) []element { return rows }

func (*AuthenticationReject) kind() kind {
	return kind{EMM, 0x54, downlinkOnly, "AuthenticationReject"}
}

// AuthenticationFailure is the AUTHENTICATION FAILURE (8.2.5).
type AuthenticationFailure struct {
	Cause EMMCause `json:"cause"`
	AUTS  *AUTS    `json:"auts,omitzero"`
	Extra
}

func (m *AuthenticationFailure) elements(rows []element) []element {
	return append(rows,
		mandatory("cause", formatV, 1, octet(&m.Cause)),
		optional("auts", 0x30, formatTLV, 14, maybe(&m.AUTS)),
	)
}

func (*AuthenticationFailure) kind() kind {
	return kind{EMM, 0x5C, uplinkOnly, "AuthenticationFailure"}
}

// IdentityRequest is the IDENTITY REQUEST (8.2.18).
type IdentityRequest struct {
	Type IdentityType `json:"type"`
	Extra
}

func (m *IdentityRequest) elements(rows []element) []element {
	return append(rows,
		mandatory("type", formatV, 1, packed{bits("type", &m.Type, 0, 3)}),
	)
}

func (*IdentityRequest) kind() kind { return kind{EMM, 0x55, downlinkOnly, "IdentityRequest"} }

// IdentityResponse is the IDENTITY RESPONSE (8.2.19).
type IdentityResponse struct {
	Identity Identity `json:"identity"`
	Extra
}

func (m *IdentityResponse) elements(rows []element) []element {
	return append(rows,
		mandatory("identity", formatLV, 1, &m.Identity),
	)
}

func (*IdentityResponse) kind() kind { return kind{EMM, 0x56, uplinkOnly, "IdentityResponse"} }

// SecurityModeCommand is the SECURITY MODE COMMAND (8.2.20).
type SecurityModeCommand struct {
	Integrity                    EIA        `json:"integrity"`
	Ciphering                    EEA        `json:"ciphering"`
	KSI                          KSI        `json:"ksi"`
	ReplayedCapability           Capability `json:"replayed_capability"`
	IMEISVRequest                *uint8     `json:"imeisv_request,omitzero"`
	ReplayedNonceUE              Octets     `json:"replayed_nonce_ue,omitzero"`
	NonceMME                     Octets     `json:"nonce_mme,omitzero"`
	HashMME                      Octets     `json:"hash_mme,omitzero"`
	ReplayedAdditionalCapability Octets     `json:"replayed_additional_capability,omitzero"`
	RadioCapabilityIDRequest     Octets     `json:"radio_capability_id_request,omitzero"`
	Extra
}

func (m *SecurityModeCommand) elements(rows []element) []element {
	return append(rows,
		mandatory("integrity", formatV, 1, packed{bits("integrity", &m.Integrity, 0, 3), bits("ciphering", &m.Ciphering, 4, 3)}),
		mandatory("ksi", formatV, 1, packed{bits("ksi", &m.KSI, 0, 4)}),
		mandatory("replayed_capability", formatLV, 2, &m.ReplayedCapability),
		optional("imeisv_request", 0xC0, formatHalf, 1, maybeOctet(&m.IMEISVRequest)),
		optional("replayed_nonce_ue", 0x55, formatTV, 4, maybeList(&m.ReplayedNonceUE)),
		optional("nonce_mme", 0x56, formatTV, 4, maybeList(&m.NonceMME)),
		optional("hash_mme", 0x4F, formatTLV, 8, maybeList(&m.HashMME)),
		optional("replayed_additional_capability", 0x6F, formatTLV, 4, maybeList(&m.ReplayedAdditionalCapability)),
		optional("radio_capability_id_request", 0x37, formatTLV, 1, maybeList(&m.RadioCapabilityIDRequest)),
	)
}

func (*SecurityModeCommand) kind() kind { return kind{EMM, 0x5D, downlinkOnly, "SecurityModeCommand"} }

// SecurityModeComplete is the SECURITY MODE COMPLETE (8.2.21).
type SecurityModeComplete struct {
	IMEISV            *Identity `json:"imeisv,omitzero"`
	ReplayedMessage   Octets    `json:"replayed_message,omitzero"`
	RadioCapabilityID Octets    `json:"radio_capability_id,omitzero"`
	Extra
}

func (m *SecurityModeComplete) elements(rows []element) []element {
	return append(rows,
		optional("imeisv", 0x23, formatTLV, 9, maybe(&m.IMEISV)),
		optional("replayed_message", 0x79, formatTLVE, 0, maybeList(&m.ReplayedMessage)),
		optional("radio_capability_id", 0x66, formatTLV, 1, maybeList(&m.RadioCapabilityID)),
	)
}

func (*SecurityModeComplete) kind() kind { return kind{EMM, 0x5E, uplinkOnly, "SecurityModeComplete"} }

// SecurityModeReject is the SECURITY MODE REJECT (8.2.22).
type SecurityModeReject struct {
	Cause EMMCause `json:"cause"`
	Extra
}

func (m *SecurityModeReject) elements(rows []element) []element {
	return append(rows,
		mandatory("cause", formatV, 1, octet(&m.Cause)),
	)
}

func (*SecurityModeReject) kind() kind { return kind{EMM, 0x5F, uplinkOnly, "SecurityModeReject"} }

// EMMStatus is the EMM STATUS (8.2.14).
type EMMStatus struct {
	Cause EMMCause `json:"cause"`
	Extra
}

func (m *EMMStatus) elements(rows []element) []element {
	return append(rows,
		mandatory("cause", formatV, 1, octet(&m.Cause)),
	)
}

func (*EMMStatus) kind() kind { return kind{EMM, 0x60, bothWays, "EMMStatus"} }

// EMMInformation is the EMM INFORMATION (8.2.13).
type EMMInformation struct {
	FullName           Octets `json:"full_name,omitzero"`
	ShortName          Octets `json:"short_name,omitzero"`
	TimeZone           Octets `json:"time_zone,omitzero"`
	UniversalTime      Octets `json:"universal_time,omitzero"`
	DaylightSavingTime Octets `json:"daylight_saving_time,omitzero"`
	Extra
}

func (m *EMMInformation) elements(rows []element) []element {
	return append(rows,
		optional("full_name", 0x43, formatTLV, 1, maybeList(&m.FullName)),
		optional("short_name", 0x45, formatTLV, 1, maybeList(&m.ShortName)),
		optional("time_zone", 0x46, formatTV, 1, maybeList(&m.TimeZone)),
		optional("universal_time", 0x47, formatTV, 7, maybeList(&m.UniversalTime)),
		optional("daylight_saving_time", 0x49, formatTLV, 1, maybeList(&m.DaylightSavingTime)),
	)
}

func (*EMMInformation) kind() kind { return kind{EMM, 0x61, downlinkOnly, "EMMInformation"} }
