package nas

// AttachRequest is the ATTACH REQUEST (8.2.4).
type AttachRequest struct {
	Type                           AttachType   `json:"type"`
	KSI                            KSI          `json:"ksi"`
	Identity                       Identity     `json:"identity"`
	UENetworkCapability            Capability   `json:"ue_network_capability"`
	ESM                            ESMContainer `json:"esm"`
	OldPTMSISignature              Octets       `json:"old_ptmsi_signature,omitzero"`
	AdditionalGUTI                 *GUTI        `json:"additional_guti,omitzero"`
	LastVisitedTAI                 *TAI         `json:"last_visited_tai,omitzero"`
	DRXParameter                   Octets       `json:"drx_parameter,omitzero"`
	MSNetworkCapability            Octets       `json:"ms_network_capability,omitzero"`
	OldLAI                         Octets       `json:"old_lai,omitzero"`
	TMSIStatus                     *uint8       `json:"tmsi_status,omitzero"`
	Classmark2                     Octets       `json:"classmark2,omitzero"`
	Classmark3                     Octets       `json:"classmark3,omitzero"`
	SupportedCodecs                Octets       `json:"supported_codecs,omitzero"`
	AdditionalUpdateType           *uint8       `json:"additional_update_type,omitzero"`
	VoiceDomainPreference          Octets       `json:"voice_domain_preference,omitzero"`
	DeviceProperties               *uint8       `json:"device_properties,omitzero"`
	OldGUTIType                    *uint8       `json:"old_guti_type,omitzero"`
	MSNetworkFeatureSupport        *uint8       `json:"ms_network_feature_support,omitzero"`
	NRIContainer                   Octets       `json:"nri_container,omitzero"`
	T3324                          *GPRSTimer   `json:"t3324,omitzero"`
	T3412Extended                  *GPRSTimer3  `json:"t3412_extended,omitzero"`
	ExtendedDRX                    Octets       `json:"extended_drx,omitzero"`
	AdditionalSecurityCapability   Octets       `json:"additional_security_capability,omitzero"`
	UEStatus                       Octets       `json:"ue_status,omitzero"`
	AdditionalInformationRequested Octets       `json:"additional_information_requested,omitzero"`
	N1NetworkCapability            Octets       `json:"n1_network_capability,omitzero"`
	RadioCapabilityIDAvailability  Octets       `json:"radio_capability_id_availability,omitzero"`
	WUSAssistance                  Octets       `json:"wus_assistance,omitzero"`
	NBDRXParameter                 Octets       `json:"nb_drx_parameter,omitzero"`
	Extra
}

func (m *AttachRequest) elements(rows []element) []element {
	return append(rows,
		mandatory("type", formatV, 1, packed{bits("type", &m.Type, 0, 3), bits("ksi", &m.KSI, 4, 4)}),
		mandatory("identity", formatLV, 4, (*epsIdentity)(&m.Identity)),
		mandatory("ue_network_capability", formatLV, 2, &m.UENetworkCapability),
		mandatory("esm", formatLVE, 3, &m.ESM),
		optional("old_ptmsi_signature", 0x19, formatTV, 3, maybeList(&m.OldPTMSISignature)),
		optional("additional_guti", 0x50, formatTLV, 11, maybe(&m.AdditionalGUTI)),
		optional("last_visited_tai", 0x52, formatTV, 5, maybe(&m.LastVisitedTAI)),
		optional("drx_parameter", 0x5C, formatTV, 2, maybeList(&m.DRXParameter)),
		optional("ms_network_capability", 0x31, formatTLV, 2, maybeList(&m.MSNetworkCapability)),
		optional("old_lai", 0x13, formatTV, 5, maybeList(&m.OldLAI)),
		optional("tmsi_status", 0x90, formatHalf, 1, maybeOctet(&m.TMSIStatus)),
		optional("classmark2", 0x11, formatTLV, 3, maybeList(&m.Classmark2)),
		optional("classmark3", 0x20, formatTLV, 0, maybeList(&m.Classmark3)),
		optional("supported_codecs", 0x40, formatTLV, 3, maybeList(&m.SupportedCodecs)),
		optional("additional_update_type", 0xF0, formatHalf, 1, maybeOctet(&m.AdditionalUpdateType)),
		optional("voice_domain_preference", 0x5D, formatTLV, 1, maybeList(&m.VoiceDomainPreference)),
		optional("device_properties", 0xD0, formatHalf, 1, maybeOctet(&m.DeviceProperties)),
		optional("old_guti_type", 0xE0, formatHalf, 1, maybeOctet(&m.OldGUTIType)),
		optional("ms_network_feature_support", 0xC0, formatHalf, 1, maybeOctet(&m.MSNetworkFeatureSupport)),
		optional("nri_container", 0x10, formatTLV, 2, maybeList(&m.NRIContainer)),
		optional("t3324", 0x6A, formatTLV, 1, maybeOctet(&m.T3324)),
		optional("t3412_extended", 0x5E, formatTLV, 1, maybeOctet(&m.T3412Extended)),
		optional("extended_drx", 0x6E, formatTLV, 1, maybeList(&m.ExtendedDRX)),
		optional("additional_security_capability", 0x6F, formatTLV, 4, maybeList(&m.AdditionalSecurityCapability)),
		optional("ue_status", 0x6D, formatTLV, 1, maybeList(&m.UEStatus)),
		optional("additional_information_requested", 0x17, formatTV, 1, maybeList(&m.AdditionalInformationRequested)),
		optional("n1_network_capability", 0x32, formatTLV, 1, maybeList(&m.N1NetworkCapability)),
		optional("radio_capability_id_availability", 0x34, formatTLV, 1, maybeList(&m.RadioCapabilityIDAvailability)),
		optional("wus_assistance", 0x35, formatTLV, 1, maybeList(&m.WUSAssistance)),
		optional("nb_drx_parameter", 0x36, formatTLV, 1, maybeList(&m.NBDRXParameter)),
	)
}

func (*AttachRequest) kind() kind { return kind{EMM, 0x41, uplinkOnly, "AttachRequest"} }

// AttachAccept is the ATTACH ACCEPT (8.2.1).
type AttachAccept struct {
	Result                    AttachResult `json:"result"`
	T3412                     GPRSTimer    `json:"t3412"`
	TAIList                   TAIList      `json:"tai_list"`
	ESM                       ESMContainer `json:"esm"`
	GUTI                      *GUTI        `json:"guti,omitzero"`
	LAI                       Octets       `json:"lai,omitzero"`
	MSIdentity                *Identity    `json:"ms_identity,omitzero"`
	Cause                     *EMMCause    `json:"cause,omitzero"`
	T3402                     *GPRSTimer   `json:"t3402,omitzero"`
	T3423                     *GPRSTimer   `json:"t3423,omitzero"`
	EquivalentPLMNs           PLMNList     `json:"equivalent_plmns,omitzero"`
	EmergencyNumbers          Octets       `json:"emergency_numbers,omitzero"`
	NetworkFeatureSupport     Octets       `json:"network_feature_support,omitzero"`
	AdditionalUpdateResult    *uint8       `json:"additional_update_result,omitzero"`
	T3412Extended             *GPRSTimer3  `json:"t3412_extended,omitzero"`
	T3324                     *GPRSTimer   `json:"t3324,omitzero"`
	ExtendedDRX               Octets       `json:"extended_drx,omitzero"`
	DCNID                     Octets       `json:"dcn_id,omitzero"`
	SMSServicesStatus         *uint8       `json:"sms_services_status,omitzero"`
	Non3GPPPolicies           *uint8       `json:"non_3gpp_policies,omitzero"`
	T3448                     *GPRSTimer   `json:"t3448,omitzero"`
	NetworkPolicy             *uint8       `json:"network_policy,omitzero"`
	T3447                     *GPRSTimer3  `json:"t3447,omitzero"`
	ExtendedEmergencyNumbers  Octets       `json:"extended_emergency_numbers,omitzero"`
	CipheringKeyData          Octets       `json:"ciphering_key_data,omitzero"`
	RadioCapabilityID         Octets       `json:"radio_capability_id,omitzero"`
	RadioCapabilityIDDeletion *uint8       `json:"radio_capability_id_deletion,omitzero"`
	WUSAssistance             Octets       `json:"wus_assistance,omitzero"`
	NBDRXParameter            Octets       `json:"nb_drx_parameter,omitzero"`
	Extra
}

func (m *AttachAccept) elements(rows []element) []element {
	return append(rows,
		mandatory("result", formatV, 1, packed{bits("result", &m.Result, 0, 3)}),
		mandatory("t3412", formatV, 1, octet(&m.T3412)),
		mandatory("tai_list", formatLV, 6, &m.TAIList),
		mandatory("esm", formatLVE, 3, &m.ESM),
		optional("guti", 0x50, formatTLV, 11, maybe(&m.GUTI)),
		optional("lai", 0x13, formatTV, 5, maybeList(&m.LAI)),
		optional("ms_identity", 0x23, formatTLV, 5, maybe(&m.MSIdentity)),
		optional("cause", 0x53, formatTV, 1, maybeOctet(&m.Cause)),
		optional("t3402", 0x17, formatTV, 1, maybeOctet(&m.T3402)),
		optional("t3423", 0x59, formatTV, 1, maybeOctet(&m.T3423)),
		optional("equivalent_plmns", 0x4A, formatTLV, 3, maybeList(&m.EquivalentPLMNs)),
		optional("emergency_numbers", 0x34, formatTLV, 3, maybeList(&m.EmergencyNumbers)),
		optional("network_feature_support", 0x64, formatTLV, 1, maybeList(&m.NetworkFeatureSupport)),
		optional("additional_update_result", 0xF0, formatHalf, 1, maybeOctet(&m.AdditionalUpdateResult)),
		optional("t3412_extended", 0x5E, formatTLV, 1, maybeOctet(&m.T3412Extended)),
		optional("t3324", 0x6A, formatTLV, 1, maybeOctet(&m.T3324)),
		optional("extended_drx", 0x6E, formatTLV, 1, maybeList(&m.ExtendedDRX)),
		optional("dcn_id", 0x65, formatTLV, 2, maybeList(&m.DCNID)),
		optional("sms_services_status", 0xE0, formatHalf, 1, maybeOctet(&m.SMSServicesStatus)),
		optional("non_3gpp_policies", 0xD0, formatHalf, 1, maybeOctet(&m.Non3GPPPolicies)),
		optional("t3448", 0x6B, formatTLV, 1, maybeOctet(&m.T3448)),
		optional("network_policy", 0xC0, formatHalf, 1, maybeOctet(&m.NetworkPolicy)),
		optional("t3447", 0x6C, formatTLV, 1, maybeOctet(&m.T3447)),
		optional("extended_emergency_numbers", 0x7A, formatTLVE, 4, maybeList(&m.ExtendedEmergencyNumbers)),
		optional("ciphering_key_data", 0x7C, formatTLVE, 32, maybeList(&m.CipheringKeyData)),
		optional("radio_capability_id", 0x66, formatTLV, 1, maybeList(&m.RadioCapabilityID)),
		optional("radio_capability_id_deletion", 0xB0, formatHalf, 1, maybeOctet(&m.RadioCapabilityIDDeletion)),
		optional("wus_assistance", 0x35, formatTLV, 1, maybeList(&m.WUSAssistance)),
		optional("nb_drx_parameter", 0x36, formatTLV, 1, maybeList(&m.NBDRXParameter)),
	)
}

func (*AttachAccept) kind() kind { return kind{EMM, 0x42, downlinkOnly, "AttachAccept"} }

// AttachComplete is the ATTACH COMPLETE (8.2.2).
type AttachComplete struct {
	ESM ESMContainer `json:"esm"`
	Extra
}

func (m *AttachComplete) elements(rows []element) []element {
	return append(rows,
		mandatory("esm", formatLVE, 3, &m.ESM),
	)
}

func (*AttachComplete) kind() kind { return kind{EMM, 0x43, uplinkOnly, "AttachComplete"} }

// AttachReject is the ATTACH REJECT (8.2.3).
type AttachReject struct {
	Cause         EMMCause     `json:"cause"`
	ESM           ESMContainer `json:"esm,omitzero"`
	T3346         *GPRSTimer   `json:"t3346,omitzero"`
	T3402         *GPRSTimer   `json:"t3402,omitzero"`
	ExtendedCause *uint8       `json:"extended_cause,omitzero"`
	Extra
}

func (m *AttachReject) elements(rows []element) []element {
	return append(rows,
		mandatory("cause", formatV, 1, octet(&m.Cause)),
		optional("esm", 0x78, formatTLVE, 3, maybeList(&m.ESM)),
		optional("t3346", 0x5F, formatTLV, 1, maybeOctet(&m.T3346)),
		optional("t3402", 0x16, formatTLV, 1, maybeOctet(&m.T3402)),
		optional("extended_cause", 0xA0, formatHalf, 1, maybeOctet(&m.ExtendedCause)),
	)
}

func (*AttachReject) kind() kind { return kind{EMM, 0x44, downlinkOnly, "AttachReject"} }

// DetachRequest is the DETACH REQUEST that the UE sends (8.2.11.1).
type DetachRequest struct {
	Type      DetachType `json:"type"`
	SwitchOff bool       `json:"switch_off,omitzero"`
	KSI       KSI        `json:"ksi"`
	Identity  Identity   `json:"identity"`
	Extra
}

func (m *DetachRequest) elements(rows []element) []element {
	return append(rows,
		mandatory("type", formatV, 1, packed{bits("type", &m.Type, 0, 3), flag{&m.SwitchOff, 3}, bits("ksi", &m.KSI, 4, 4)}),
		mandatory("identity", formatLV, 4, (*epsIdentity)(&m.Identity)),
	)
}

func (*DetachRequest) kind() kind { return kind{EMM, 0x45, uplinkOnly, "DetachRequest"} }

// NetworkDetachRequest is the DETACH REQUEST that the network sends (8.2.11.2).
type NetworkDetachRequest struct {
	Type  NetworkDetachType `json:"type"`
	Cause *EMMCause         `json:"cause,omitzero"`
	Extra
}

func (m *NetworkDetachRequest) elements(rows []element) []element {
	return append(rows,
		mandatory("type", formatV, 1, packed{bits("type", &m.Type, 0, 3)}),
		optional("cause", 0x53, formatTV, 1, maybeOctet(&m.Cause)),
	)
}

func (*NetworkDetachRequest) kind() kind { return kind{EMM, 0x45, downlinkOnly, "DetachRequest"} }

// DetachAccept is the DETACH ACCEPT (8.2.10).
type DetachAccept struct {
	Extra
}

func (*DetachAccept) elements(rows []element) []element { return rows }

func (*DetachAccept) kind() kind { return kind{EMM, 0x46, bothWays, "DetachAccept"} }
