package nas

// ActivateDefaultEPSBearerContextRequest is the ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST (8.3.6).
type ActivateDefaultEPSBearerContextRequest struct {
	ESMHeader
	QoS                    QoS        `json:"qos"`
	APN                    APN        `json:"apn"`
	Address                PDNAddress `json:"address"`
	TransactionIdentifier  Octets     `json:"transaction_identifier,omitzero"`
	NegotiatedQoS          Octets     `json:"negotiated_qos,omitzero"`
	LLCSAPI                Octets     `json:"llc_sapi,omitzero"`
	RadioPriority          *uint8     `json:"radio_priority,omitzero"`
	PacketFlowIdentifier   Octets     `json:"packet_flow_identifier,omitzero"`
	APNAMBR                Octets     `json:"apn_ambr,omitzero"`
	Cause                  *ESMCause  `json:"cause,omitzero"`
	PCO                    Octets     `json:"pco,omitzero"`
	ConnectivityType       *uint8     `json:"connectivity_type,omitzero"`
	WLANOffload            *uint8     `json:"wlan_offload,omitzero"`
	NBIFOM                 Octets     `json:"nbifom,omitzero"`
	HeaderCompression      Octets     `json:"header_compression,omitzero"`
	ControlPlaneOnly       *uint8     `json:"control_plane_only,omitzero"`
	ExtendedPCO            Octets     `json:"extended_pco,omitzero"`
	ServingPLMNRateControl Octets     `json:"serving_plmn_rate_control,omitzero"`
	ExtendedAPNAMBR        Octets     `json:"extended_apn_ambr,omitzero"`
	Extra
}

func (m *ActivateDefaultEPSBearerContextRequest) elements(rows []element) []element {
	return append(rows,
		mandatory("qos", formatLV, 1, &m.QoS),
		mandatory("apn", formatLV, 1, &m.APN),
		mandatory("address", formatLV, 5, &m.Address),
		optional("transaction_identifier", 0x5D, formatTLV, 1, maybeList(&m.TransactionIdentifier)),
		optional("negotiated_qos", 0x30, formatTLV, 12, maybeList(&m.NegotiatedQoS)),
		optional("llc_sapi", 0x32, formatTV, 1, maybeList(&m.LLCSAPI)),
		optional("radio_priority", 0x80, formatHalf, 1, maybeOctet(&m.RadioPriority)),
		optional("packet_flow_identifier", 0x34, formatTLV, 1, maybeList(&m.PacketFlowIdentifier)),
		optional("apn_ambr", 0x5E, formatTLV, 2, maybeList(&m.APNAMBR)),
		optional("cause", 0x58, formatTV, 1, maybeOctet(&m.Cause)),
		optional("pco", 0x27, formatTLV, 1, maybeList(&m.PCO)),
		optional("connectivity_type", 0xB0, formatHalf, 1, maybeOctet(&m.ConnectivityType)),
		optional("wlan_offload", 0xC0, formatHalf, 1, maybeOctet(&m.WLANOffload)),
		optional("nbifom", 0x33, formatTLV, 1, maybeList(&m.NBIFOM)),
		optional("header_compression", 0x66, formatTLV, 3, maybeList(&m.HeaderCompression)),
		optional("control_plane_only", 0x90, formatHalf, 1, maybeOctet(&m.ControlPlaneOnly)),
		optional("extended_pco", 0x7B, formatTLVE, 1, maybeList(&m.ExtendedPCO)),
		optional("serving_plmn_rate_control", 0x6E, formatTLV, 2, maybeList(&m.ServingPLMNRateControl)),
		optional("extended_apn_ambr", 0x5F, formatTLV, 6, maybeList(&m.ExtendedAPNAMBR)),
	)
}

func (*ActivateDefaultEPSBearerContextRequest) kind() kind {
	return kind{ESM, 0xC1, downlinkOnly, "ActivateDefaultEPSBearerContextRequest"}
}

// ActivateDefaultEPSBearerContextAccept is the ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT (8.3.4).
type ActivateDefaultEPSBearerContextAccept struct {
	ESMHeader
	PCO         Octets `json:"pco,omitzero"`
	ExtendedPCO Octets `json:"extended_pco,omitzero"`
	Extra
}

func (m *ActivateDefaultEPSBearerContextAccept) elements(rows []element) []element {
	return append(rows,
		optional("pco", 0x27, formatTLV, 1, maybeList(&m.PCO)),
		optional("extended_pco", 0x7B, formatTLVE, 1, maybeList(&m.ExtendedPCO)),
	)
}

func (*ActivateDefaultEPSBearerContextAccept) kind() kind {
	return kind{ESM, 0xC2, uplinkOnly, "ActivateDefaultEPSBearerContextAccept"}
}

// ActivateDefaultEPSBearerContextReject is the ACTIVATE DEFAULT EPS BEARER CONTEXT REJECT (8.3.5).
type ActivateDefaultEPSBearerContextReject struct {
	ESMHeader
	Cause       ESMCause `json:"cause"`
	PCO         Octets   `json:"pco,omitzero"`
	ExtendedPCO Octets   `json:"extended_pco,omitzero"`
	Extra
}

func (m *ActivateDefaultEPSBearerContextReject) elements(rows []element) []element {
	return append(rows,
		mandatory("cause", formatV, 1, octet(&m.Cause)),
		optional("pco", 0x27, formatTLV, 1, maybeList(&m.PCO)),
		optional("extended_pco", 0x7B, formatTLVE, 1, maybeList(&m.ExtendedPCO)),
	)
}

func (*ActivateDefaultEPSBearerContextReject) kind() kind {
	return kind{ESM, 0xC3, uplinkOnly, "ActivateDefaultEPSBearerContextReject"}
}

// ActivateDedicatedEPSBearerContextRequest is the ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST (8.3.3).
type ActivateDedicatedEPSBearerContextRequest struct {
	ESMHeader
	LinkedBearer          BearerID `json:"linked_bearer"`
	QoS                   QoS      `json:"qos"`
	TFT                   Octets   `json:"tft"`
	TransactionIdentifier Octets   `json:"transaction_identifier,omitzero"`
	NegotiatedQoS         Octets   `json:"negotiated_qos,omitzero"`
	LLCSAPI               Octets   `json:"llc_sapi,omitzero"`
	RadioPriority         *uint8   `json:"radio_priority,omitzero"`
	PacketFlowIdentifier  Octets   `json:"packet_flow_identifier,omitzero"`
	PCO                   Octets   `json:"pco,omitzero"`
	WLANOffload           *uint8   `json:"wlan_offload,omitzero"`
	NBIFOM                Octets   `json:"nbifom,omitzero"`
	ExtendedPCO           Octets   `json:"extended_pco,omitzero"`
	ExtendedQoS           Octets   `json:"extended_qos,omitzero"`
	Extra
}

func (m *ActivateDedicatedEPSBearerContextRequest) elements(rows []element) []element {
	return append(rows,
		mandatory("linked_bearer", formatV, 1, packed{bits("linked_bearer", &m.LinkedBearer, 0, 4)}),
		mandatory("qos", formatLV, 1, &m.QoS),
		mandatory("tft", formatLV, 1, &m.TFT),
		optional("transaction_identifier", 0x5D, formatTLV, 1, maybeList(&m.TransactionIdentifier)),
		optional("negotiated_qos", 0x30, formatTLV, 12, maybeList(&m.NegotiatedQoS)),
		optional("llc_sapi", 0x32, formatTV, 1, maybeList(&m.LLCSAPI)),
		optional("radio_priority", 0x80, formatHalf, 1, maybeOctet(&m.RadioPriority)),
		optional("packet_flow_identifier", 0x34, formatTLV, 1, maybeList(&m.PacketFlowIdentifier)),
		optional("pco", 0x27, formatTLV, 1, maybeList(&m.PCO)),
		optional("wlan_offload", 0xC0, formatHalf, 1, maybeOctet(&m.WLANOffload)),
		optional("nbifom", 0x33, formatTLV, 1, maybeList(&m.NBIFOM)),
		optional("extended_pco", 0x7B, formatTLVE, 1, maybeList(&m.ExtendedPCO)),
		optional("extended_qos", 0x5C, formatTLV, 10, maybeList(&m.ExtendedQoS)),
	)
}

func (*ActivateDedicatedEPSBearerContextRequest) kind() kind {
	return kind{ESM, 0xC5, downlinkOnly, "ActivateDedicatedEPSBearerContextRequest"}
}

// ActivateDedicatedEPSBearerContextAccept is the ACTIVATE DEDICATED EPS BEARER CONTEXT ACCEPT (8.3.1).
type ActivateDedicatedEPSBearerContextAccept struct {
	ESMHeader
	PCO         Octets `json:"pco,omitzero"`
	NBIFOM      Octets `json:"nbifom,omitzero"`
	ExtendedPCO Octets `json:"extended_pco,omitzero"`
	Extra
}

func (m *ActivateDedicatedEPSBearerContextAccept) elements(rows []element) []element {
	return append(rows,
		optional("pco", 0x27, formatTLV, 1, maybeList(&m.PCO)),
		optional("nbifom", 0x33, formatTLV, 1, maybeList(&m.NBIFOM)),
		optional("extended_pco", 0x7B, formatTLVE, 1, maybeList(&m.ExtendedPCO)),
	)
}

func (*ActivateDedicatedEPSBearerContextAccept) kind() kind {
	return kind{ESM, 0xC6, uplinkOnly, "ActivateDedicatedEPSBearerContextAccept"}
}

// ActivateDedicatedEPSBearerContextReject is the ACTIVATE DEDICATED EPS BEARER CONTEXT REJECT (8.3.2).
type ActivateDedicatedEPSBearerContextReject struct {
	ESMHeader
	Cause       ESMCause `json:"cause"`
	PCO         Octets   `json:"pco,omitzero"`
	NBIFOM      Octets   `json:"nbifom,omitzero"`
	ExtendedPCO Octets   `json:"extended_pco,omitzero"`
	Extra
}

func (m *ActivateDedicatedEPSBearerContextReject) elements(rows []element) []element {
	return append(rows,
		mandatory("cause", formatV, 1, octet(&m.Cause)),
		optional("pco", 0x27, formatTLV, 1, maybeList(&m.PCO)),
		optional("nbifom", 0x33, formatTLV, 1, maybeList(&m.NBIFOM)),
		optional("extended_pco", 0x7B, formatTLVE, 1, maybeList(&m.ExtendedPCO)),
	)
}

func (*ActivateDedicatedEPSBearerContextReject) kind() kind {
	return kind{ESM, 0xC7, uplinkOnly, "ActivateDedicatedEPSBearerContextReject"}
}

// ModifyEPSBearerContextRequest is the MODIFY EPS BEARER CONTEXT REQUEST (8.3.18).
type ModifyEPSBearerContextRequest struct {
	ESMHeader
	QoS                  *QoS   `json:"qos,omitzero"`
	TFT                  Octets `json:"tft,omitzero"`
	NegotiatedQoS        Octets `json:"negotiated_qos,omitzero"`
	LLCSAPI              Octets `json:"llc_sapi,omitzero"`
	RadioPriority        *uint8 `json:"radio_priority,omitzero"`
	PacketFlowIdentifier Octets `json:"packet_flow_identifier,omitzero"`
	APNAMBR              Octets `json:"apn_ambr,omitzero"`
	PCO                  Octets `json:"pco,omitzero"`
	WLANOffload          *uint8 `json:"wlan_offload,omitzero"`
	NBIFOM               Octets `json:"nbifom,omitzero"`
	HeaderCompression    Octets `json:"header_compression,omitzero"`
	ExtendedPCO          Octets `json:"extended_pco,omitzero"`
	ExtendedAPNAMBR      Octets `json:"extended_apn_ambr,omitzero"`
	ExtendedQoS          Octets `json:"extended_qos,omitzero"`
	Extra
}

func (m *ModifyEPSBearerContextRequest) elements(rows []element) []element {
	return append(rows,
		optional("qos", 0x5B, formatTLV, 1, maybe(&m.QoS)),
		optional("tft", 0x36, formatTLV, 1, maybeList(&m.TFT)),
		optional("negotiated_qos", 0x30, formatTLV, 12, maybeList(&m.NegotiatedQoS)),
		optional("llc_sapi", 0x32, formatTV, 1, maybeList(&m.LLCSAPI)),
		optional("radio_priority", 0x80, formatHalf, 1, maybeOctet(&m.RadioPriority)),
		optional("packet_flow_identifier", 0x34, formatTLV, 1, maybeList(&m.PacketFlowIdentifier)),
		optional("apn_ambr", 0x5E, formatTLV, 2, maybeList(&m.APNAMBR)),
		optional("pco", 0x27, formatTLV, 1, maybeList(&m.PCO)),
		optional("wlan_offload", 0xC0, formatHalf, 1, maybeOctet(&m.WLANOffload)),
		optional("nbifom", 0x33, formatTLV, 1, maybeList(&m.NBIFOM)),
		optional("header_compression", 0x66, formatTLV, 3, maybeList(&m.HeaderCompression)),
		optional("extended_pco", 0x7B, formatTLVE, 1, maybeList(&m.ExtendedPCO)),
		optional("extended_apn_ambr", 0x5F, formatTLV, 6, maybeList(&m.ExtendedAPNAMBR)),
		optional("extended_qos", 0x5C, formatTLV, 10, maybeList(&m.ExtendedQoS)),
	)
}

func (*ModifyEPSBearerContextRequest) kind() kind {
	return kind{ESM, 0xC9, downlinkOnly, "ModifyEPSBearerContextRequest"}
}

// ModifyEPSBearerContextAccept is the MODIFY EPS BEARER CONTEXT ACCEPT (8.3.16).
type ModifyEPSBearerContextAccept struct {
	ESMHeader
	PCO         Octets `json:"pco,omitzero"`
	NBIFOM      Octets `json:"nbifom,omitzero"`
	ExtendedPCO Octets `json:"extended_pco,omitzero"`
	Extra
}

func (m *ModifyEPSBearerContextAccept) elements(rows []element) []element {
	return append(rows,
		optional("pco", 0x27, formatTLV, 1, maybeList(&m.PCO)),
		optional("nbifom", 0x33, formatTLV, 1, maybeList(&m.NBIFOM)),
		optional("extended_pco", 0x7B, formatTLVE, 1, maybeList(&m.ExtendedPCO)),
	)
}

func (*ModifyEPSBearerContextAccept) kind() kind {
	return kind{ESM, 0xCA, uplinkOnly, "ModifyEPSBearerContextAccept"}
}

// ModifyEPSBearerContextReject is the MODIFY EPS BEARER CONTEXT REJECT (8.3.17).
type ModifyEPSBearerContextReject struct {
	ESMHeader
	Cause       ESMCause `json:"cause"`
	PCO         Octets   `json:"pco,omitzero"`
	NBIFOM      Octets   `json:"nbifom,omitzero"`
	ExtendedPCO Octets   `json:"extended_pco,omitzero"`
	Extra
}

func (m *ModifyEPSBearerContextReject) elements(rows []element) []element {
	return append(rows,
		mandatory("cause", formatV, 1, octet(&m.Cause)),
		optional("pco", 0x27, formatTLV, 1, maybeList(&m.PCO)),
		optional("nbifom", 0x33, formatTLV, 1, maybeList(&m.NBIFOM)),
		optional("extended_pco", 0x7B, formatTLVE, 1, maybeList(&m.ExtendedPCO)),
	)
}

func (*ModifyEPSBearerContextReject) kind() kind {
	return kind{ESM, 0xCB, uplinkOnly, "ModifyEPSBearerContextReject"}
}

// DeactivateEPSBearerContextRequest is the DEACTIVATE EPS BEARER CONTEXT REQUEST (8.3.12).
type DeactivateEPSBearerContextRequest struct {
	ESMHeader
	Cause       ESMCause    `json:"cause"`
	PCO         Octets      `json:"pco,omitzero"`
	T3396       *GPRSTimer3 `json:"t3396,omitzero"`
	WLANOffload *uint8      `json:"wlan_offload,omitzero"`
	NBIFOM      Octets      `json:"nbifom,omitzero"`
	ExtendedPCO Octets      `json:"extended_pco,omitzero"`
	Extra
}

func (m *DeactivateEPSBearerContextRequest) elements(rows []element) []element {
	return append(rows,
		mandatory("cause", formatV, 1, octet(&m.Cause)),
		optional("pco", 0x27, formatTLV, 1, maybeList(&m.PCO)),
		optional("t3396", 0x37, formatTLV, 1, maybeOctet(&m.T3396)),
		optional("wlan_offload", 0xC0, formatHalf, 1, maybeOctet(&m.WLANOffload)),
		optional("nbifom", 0x33, formatTLV, 1, maybeList(&m.NBIFOM)),
		optional("extended_pco", 0x7B, formatTLVE, 1, maybeList(&m.ExtendedPCO)),
	)
}

func (*DeactivateEPSBearerContextRequest) kind() kind {
	return kind{ESM, 0xCD, downlinkOnly, "DeactivateEPSBearerContextRequest"}
}

// DeactivateEPSBearerContextAccept is the DEACTIVATE EPS BEARER CONTEXT ACCEPT (8.3.11).
type DeactivateEPSBearerContextAccept struct {
	ESMHeader
	PCO         Octets `json:"pco,omitzero"`
	ExtendedPCO Octets `json:"extended_pco,omitzero"`
	Extra
}

func (m *DeactivateEPSBearerContextAccept) elements(rows []element) []element {
	return append(rows,
		optional("pco", 0x27, formatTLV, 1, maybeList(&m.PCO)),
		optional("extended_pco", 0x7B, formatTLVE, 1, maybeList(&m.ExtendedPCO)),
	)
}

func (*DeactivateEPSBearerContextAccept) kind() kind {
	return kind{ESM, 0xCE, uplinkOnly, "DeactivateEPSBearerContextAccept"}
}
