package nas

// TrackingAreaUpdateRequest is the TRACKING AREA UPDATE REQUEST (8.2.29).
type TrackingAreaUpdateRequest struct {
	Type                           UpdateType    `json:"type"`
	Active                         bool          `json:"active,omitzero"`
	KSI                            KSI           `json:"ksi"`
	OldGUTI                        GUTI          `json:"old_guti"`
	NonCurrentKSI                  *KSI          `json:"non_current_ksi,omitzero"`
	GPRSKeySequenceNumber          *uint8        `json:"gprs_key_sequence_number,omitzero"`
	OldPTMSISignature              Octets        `json:"old_ptmsi_signature,omitzero"`
	AdditionalGUTI                 *GUTI         `json:"additional_guti,omitzero"`
	NonceUE                        Octets        `json:"nonce_ue,omitzero"`
	UENetworkCapability            Capability    `json:"ue_network_capability,omitzero"`
	LastVisitedTAI                 *TAI          `json:"last_visited_tai,omitzero"`
	DRXParameter                   Octets        `json:"drx_parameter,omitzero"`
	RadioCapabilityUpdateNeeded    *uint8        `json:"radio_capability_update_needed,omitzero"`
	BearerStatus                   *BearerStatus `json:"bearer_status,omitzero"`
	MSNetworkCapability            Octets        `json:"ms_network_capability,omitzero"`
	OldLAI                         Octets        `json:"old_lai,omitzero"`
	TMSIStatus                     *uint8        `json:"tmsi_status,omitzero"`
	Classmark2                     Octets        `json:"classmark2,omitzero"`
	Classmark3                     Octets        `json:"classmark3,omitzero"`
	SupportedCodecs                Octets        `json:"supported_codecs,omitzero"`
	AdditionalUpdateType           *uint8        `json:"additional_update_type,omitzero"`
	VoiceDomainPreference          Octets        `json:"voice_domain_preference,omitzero"`
	OldGUTIType                    *uint8        `json:"old_guti_type,omitzero"`
	DeviceProperties               *uint8        `json:"device_properties,omitzero"`
	MSNetworkFeatureSupport        *uint8        `json:"ms_network_feature_support,omitzero"`
	NRIContainer                   Octets        `json:"nri_container,omitzero"`
	T3324                          *GPRSTimer    `json:"t3324,omitzero"`
	T3412Extended                  *GPRSTimer3   `json:"t3412_extended,omitzero"`
	ExtendedDRX                    Octets        `json:"extended_drx,omitzero"`
	AdditionalSecurityCapability   Octets        `json:"additional_security_capability,omitzero"`
	UEStatus                       Octets        `json:"ue_status,omitzero"`
	AdditionalInformationRequested Octets        `json:"additional_information_requested,omitzero"`
	N1NetworkCapability            Octets        `json:"n1_network_capability,omitzero"`
	RadioCapabilityIDAvailability  Octets        `json:"radio_capability_id_availability,omitzero"`
	WUSAssistance                  Octets        `json:"wus_assistance,omitzero"`
	NBDRXParameter                 Octets        `json:"nb_drx_parameter,omitzero"`
	Extra
}

func (m *TrackingAreaUpdateRequest) elements(rows []element) []element {
	return append(rows,
		mandatory("type", formatV, 1, packed{bits("type", &m.Type, 0, 3), flag{&m.Active, 3}, bits("ksi", &m.KSI, 4, 4)}),
		mandatory("old_guti", formatLV, 11, &m.OldGUTI),
		optional("non_current_ksi", 0xB0, formatHalf, 1, maybeOctet(&m.NonCurrentKSI)),
		optional("gprs_key_sequence_number", 0x80, formatHalf, 1, maybeOctet(&m.GPRSKeySequenceNumber)),
		optional("old_ptmsi_signature", 0x19, formatTV, 3, maybeList(&m.OldPTMSISignature)),
		optional("additional_guti", 0x50, formatTLV, 11, maybe(&m.AdditionalGUTI)),
		optional("nonce_ue", 0x55, formatTV, 4, maybeList(&m.NonceUE)),
		optional("ue_network_capability", 0x58, formatTLV, 2, maybeList(&m.UENetworkCapability)),
		optional("last_visited_tai", 0x52, formatTV, 5, maybe(&m.LastVisitedTAI)),
		optional("drx_parameter", 0x5C, formatTV, 2, maybeList(&m.DRXParameter)),
		optional("radio_capability_update_needed", 0xA0, formatHalf, 1, maybeOctet(&m.RadioCapabilityUpdateNeeded)),
		optional("bearer_status", 0x57, formatTLV, 2, maybe(&m.BearerStatus)),
		optional("ms_network_capability", 0x31, formatTLV, 2, maybeList(&m.MSNetworkCapability)),
		optional("old_lai", 0x13, formatTV, 5, maybeList(&m.OldLAI)),
		optional("tmsi_status", 0x90, formatHalf, 1, maybeOctet(&m.TMSIStatus)),
		optional("classmark2", 0x11, formatTLV, 3, maybeList(&m.Classmark2)),
		optional("classmark3", 0x20, formatTLV, 0, maybeList(&m.Classmark3)),
		optional("supported_codecs", 0x40, formatTLV, 3, maybeList(&m.SupportedCodecs)),
		optional("additional_update_type", 0xF0, formatHalf, 1, maybeOctet(&m.AdditionalUpdateType)),
		optional("voice_domain_preference", 0x5D, formatTLV, 1, maybeList(&m.VoiceDomainPreference)),
		optional("old_guti_type", 0xE0, formatHalf, 1, maybeOctet(&m.OldGUTIType)),
		optional("device_properties", 0xD0, formatHalf, 1, maybeOctet(&m.DeviceProperties)),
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

func (*TrackingAreaUpdateRequest) kind() kind {
	return kind{EMM, 0x48, uplinkOnly, "TrackingAreaUpdateRequest"}
}

// TrackingAreaUpdateAccept is the TRACKING AREA UPDATE ACCEPT (8.2.26).
type TrackingAreaUpdateAccept struct {
	Result                    UpdateResult  `json:"result"`
	T3412                     *GPRSTimer    `json:"t3412,omitzero"`
	GUTI                      *GUTI         `json:"guti,omitzero"`
	TAIList                   TAIList       `json:"tai_list,omitzero"`
	BearerStatus              *BearerStatus `json:"bearer_status,omitzero"`
	LAI                       Octets        `json:"lai,omitzero"`
	MSIdentity                *Identity     `json:"ms_identity,omitzero"`
	Cause                     *EMMCause     `json:"cause,omitzero"`
	T3402                     *GPRSTimer    `json:"t3402,omitzero"`
	T3423                     *GPRSTimer    `json:"t3423,omitzero"`
	EquivalentPLMNs           PLMNList      `json:"equivalent_plmns,omitzero"`
	EmergencyNumbers          Octets        `json:"emergency_numbers,omitzero"`
	NetworkFeatureSupport     Octets        `json:"network_feature_support,omitzero"`
	AdditionalUpdateResult    *uint8        `json:"additional_update_result,omitzero"`
	T3412Extended             *GPRSTimer3   `json:"t3412_extended,omitzero"`
	T3324                     *GPRSTimer    `json:"t3324,omitzero"`
	ExtendedDRX               Octets        `json:"extended_drx,omitzero"`
	HeaderCompressionStatus   Octets        `json:"header_compression_status,omitzero"`
	DCNID                     Octets        `json:"dcn_id,omitzero"`
	SMSServicesStatus         *uint8        `json:"sms_services_status,omitzero"`
	Non3GPPPolicies           *uint8        `json:"non_3gpp_policies,omitzero"`
	T3448                     *GPRSTimer    `json:"t3448,omitzero"`
	NetworkPolicy             *uint8        `json:"network_policy,omitzero"`
	T3447                     *GPRSTimer3   `json:"t3447,omitzero"`
	ExtendedEmergencyNumbers  Octets        `json:"extended_emergency_numbers,omitzero"`
	CipheringKeyData          Octets        `json:"ciphering_key_data,omitzero"`
	RadioCapabilityID         Octets        `json:"radio_capability_id,omitzero"`
	RadioCapabilityIDDeletion *uint8        `json:"radio_capability_id_deletion,omitzero"`
	WUSAssistance             Octets        `json:"wus_assistance,omitzero"`
	NBDRXParameter            Octets        `json:"nb_drx_parameter,omitzero"`
	Extra
}

func (m *TrackingAreaUpdateAccept) elements(rows []element) []element {
	return append(rows,
		mandatory("result", formatV, 1, packed{bits("result", &m.Result, 0, 3)}),
		optional("t3412", 0x5A, formatTV, 1, maybeOctet(&m.T3412)),
		optional("guti", 0x50, formatTLV, 11, maybe(&m.GUTI)),
		optional("tai_list", 0x54, formatTLV, 6, maybeList(&m.TAIList)),
		optional("bearer_status", 0x57, formatTLV, 2, maybe(&m.BearerStatus)),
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
		optional("header_compression_status", 0x68, formatTLV, 2, maybeList(&m.HeaderCompressionStatus)),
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

func (*TrackingAreaUpdateAccept) kind() kind {
	return kind{EMM, 0x49, downlinkOnly, "TrackingAreaUpdateAccept"}
}

// TrackingAreaUpdateComplete is the TRACKING AREA UPDATE COMPLETE (8.2.27).
type TrackingAreaUpdateComplete struct {
	Extra
}

func (*TrackingAreaUpdateComplete) elements(rows []element) []element { return rows }

func (*TrackingAreaUpdateComplete) kind() kind {
	return kind{EMM, 0x4A, uplinkOnly, "TrackingAreaUpdateComplete"}
}

// TrackingAreaUpdateReject is the TRACKING AREA UPDATE REJECT (8.2.28).
type TrackingAreaUpdateReject struct {
	Cause         EMMCause   `json:"cause"`
	T3346         *GPRSTimer `json:"t3346,omitzero"`
	ExtendedCause *uint8     `json:"extended_cause,omitzero"`
	Extra
}

func (m *TrackingAreaUpdateReject) elements(rows []element) []element {
	return append(rows,
		mandatory("cause", formatV, 1, octet(&m.Cause)),
		optional("t3346", 0x5F, formatTLV, 1, maybeOctet(&m.T3346)),
		optional("extended_cause", 0xA0, formatHalf, 1, maybeOctet(&m.ExtendedCause)),
	)
}

func (*TrackingAreaUpdateReject) kind() kind {
	return kind{EMM, 0x4B, downlinkOnly, "TrackingAreaUpdateReject"}
}
