package nas

// PDNConnectivityRequest is the PDN CONNECTIVITY REQUEST (8.3.20).
type PDNConnectivityRequest struct {
	ESMHeader
	RequestType             RequestType `json:"request_type"`
	PDNType                 PDNType     `json:"pdn_type"`
	InformationTransferFlag *uint8      `json:"information_transfer_flag,omitzero"`
	APN                     *APN        `json:"apn,omitzero"`
	PCO                     Octets      `json:"pco,omitzero"`
	DeviceProperties        *uint8      `json:"device_properties,omitzero"`
	NBIFOM                  Octets      `json:"nbifom,omitzero"`
	HeaderCompression       Octets      `json:"header_compression,omitzero"`
	ExtendedPCO             Octets      `json:"extended_pco,omitzero"`
	Extra
}

func (m *PDNConnectivityRequest) elements(rows []element) []element {
	return append(rows,
		mandatory("request_type", formatV, 1, packed{bits("request_type", &m.RequestType, 0, 3), bits("pdn_type", &m.PDNType, 4, 3)}),
		optional("information_transfer_flag", 0xD0, formatHalf, 1, maybeOctet(&m.InformationTransferFlag)),
		optional("apn", 0x28, formatTLV, 1, maybe(&m.APN)),
		optional("pco", 0x27, formatTLV, 1, maybeList(&m.PCO)),
		optional("device_properties", 0xC0, formatHalf, 1, maybeOctet(&m.DeviceProperties)),
		optional("nbifom", 0x33, formatTLV, 1, maybeList(&m.NBIFOM)),
		optional("header_compression", 0x66, formatTLV, 3, maybeList(&m.HeaderCompression)),
		optional("extended_pco", 0x7B, formatTLVE, 1, maybeList(&m.ExtendedPCO)),
	)
}

func (*PDNConnectivityRequest) kind() kind {
	return kind{ESM, 0xD0, uplinkOnly, "PDNConnectivityRequest"}
}

// PDNConnectivityReject is the PDN CONNECTIVITY REJECT (8.3.19).
type PDNConnectivityReject struct {
	ESMHeader
	Cause              ESMCause    `json:"cause"`
	PCO                Octets      `json:"pco,omitzero"`
	BackOff            *GPRSTimer3 `json:"back_off,omitzero"`
	ReattemptIndicator Octets      `json:"reattempt_indicator,omitzero"`
	NBIFOM             Octets      `json:"nbifom,omitzero"`
	ExtendedPCO        Octets      `json:"extended_pco,omitzero"`
	Extra
}

func (m *PDNConnectivityReject) elements(rows []element) []element {
	return append(rows,
		mandatory("cause", formatV, 1, octet(&m.Cause)),
		optional("pco", 0x27, formatTLV, 1, maybeList(&m.PCO)),
		optional("back_off", 0x37, formatTLV, 1, maybeOctet(&m.BackOff)),
		optional("reattempt_indicator", 0x6B, formatTLV, 1, maybeList(&m.ReattemptIndicator)),
		optional("nbifom", 0x33, formatTLV, 1, maybeList(&m.NBIFOM)),
		optional("extended_pco", 0x7B, formatTLVE, 1, maybeList(&m.ExtendedPCO)),
	)
}

func (*PDNConnectivityReject) kind() kind {
	return kind{ESM, 0xD1, downlinkOnly, "PDNConnectivityReject"}
}

// PDNDisconnectRequest is the PDN DISCONNECT REQUEST (8.3.22).
type PDNDisconnectRequest struct {
	ESMHeader
	LinkedBearer BearerID `json:"linked_bearer"`
	PCO          Octets   `json:"pco,omitzero"`
	ExtendedPCO  Octets   `json:"extended_pco,omitzero"`
	Extra
}

func (m *PDNDisconnectRequest) elements(rows []element) []element {
	return append(rows,
		mandatory("linked_bearer", formatV, 1, packed{bits("linked_bearer", &m.LinkedBearer, 0, 4)}),
		optional("pco", 0x27, formatTLV, 1, maybeList(&m.PCO)),
		optional("extended_pco", 0x7B, formatTLVE, 1, maybeList(&m.ExtendedPCO)),
	)
}

func (*PDNDisconnectRequest) kind() kind { return kind{ESM, 0xD2, uplinkOnly, "PDNDisconnectRequest"} }

// PDNDisconnectReject is the PDN DISCONNECT REJECT (8.3.21).
type PDNDisconnectReject struct {
	ESMHeader
	Cause       ESMCause `json:"cause"`
	PCO         Octets   `json:"pco,omitzero"`
	ExtendedPCO Octets   `json:"extended_pco,omitzero"`
	Extra
}

func (m *PDNDisconnectReject) elements(rows []element) []element {
	return append(rows,
		mandatory("cause", formatV, 1, octet(&m.Cause)),
		optional("pco", 0x27, formatTLV, 1, maybeList(&m.PCO)),
		optional("extended_pco", 0x7B, formatTLVE, 1, maybeList(&m.ExtendedPCO)),
	)
}

func (*PDNDisconnectReject) kind() kind { return kind{ESM, 0xD3, downlinkOnly, "PDNDisconnectReject"} }

// ESMInformationRequest is the ESM INFORMATION REQUEST (8.3.13).
type ESMInformationRequest struct {
	ESMHeader
	Extra
}

func (*ESMInformationRequest) elements(rows []element) []element { return rows }

func (*ESMInformationRequest) kind() kind {
	return kind{ESM, 0xD9, downlinkOnly, "ESMInformationRequest"}
}

// ESMInformationResponse is the ESM INFORMATION RESPONSE (8.3.14).
type ESMInformationResponse struct {
	ESMHeader
	APN         *APN   `json:"apn,omitzero"`
	PCO         Octets `json:"pco,omitzero"`
	ExtendedPCO Octets `json:"extended_pco,omitzero"`
	Extra
}

func (m *ESMInformationResponse) elements(rows []element) []element {
	return append(rows,
		optional("apn", 0x28, formatTLV, 1, maybe(&m.APN)),
		optional("pco", 0x27, formatTLV, 1, maybeList(&m.PCO)),
		optional("extended_pco", 0x7B, formatTLVE, 1, maybeList(&m.ExtendedPCO)),
	)
}

func (*ESMInformationResponse) kind() kind {
	return kind{ESM, 0xDA, uplinkOnly, "ESMInformationResponse"}
}

// ESMDummyMessage is the ESM DUMMY MESSAGE (8.3.12A).
type ESMDummyMessage struct {
	ESMHeader
	Extra
}

func (*ESMDummyMessage) elements(rows []element) []element { return rows }

func (*ESMDummyMessage) kind() kind { return kind{ESM, 0xDC, bothWays, "ESMDummyMessage"} }

// ESMStatus is the ESM STATUS (8.3.15).
type ESMStatus struct {
	ESMHeader
	Cause ESMCause `json:"cause"`
	Extra
}

func (m *ESMStatus) elements(rows []element) []element {
	return append(rows,
		mandatory("cause", formatV, 1, octet(&m.Cause)),
	)
}

func (*ESMStatus) kind() kind { return kind{ESM, 0xE8, bothWays, "ESMStatus"} }
