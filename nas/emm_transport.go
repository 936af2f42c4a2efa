package nas

// DownlinkNASTransport is the DOWNLINK NAS TRANSPORT (8.2.12).
type DownlinkNASTransport struct {
	Container Octets `json:"container"`
	Extra
}

func (m *DownlinkNASTransport) elements(rows []element) []element {
	return append(rows,
		mandatory("container", formatLV, 2, &m.Container),
	)
}

func (*DownlinkNASTransport) kind() kind {
	return kind{EMM, 0x62, downlinkOnly, "DownlinkNASTransport"}
}

// UplinkNASTransport is the UPLINK NAS TRANSPORT (8.2.30).
type UplinkNASTransport struct {
	Container Octets `json:"container"`
	Extra
}

func (m *UplinkNASTransport) elements(rows []element) []element {
	return append(rows,
		mandatory("container", formatLV, 2, &m.Container),
	)
}

func (*UplinkNASTransport) kind() kind { return kind{EMM, 0x63, uplinkOnly, "UplinkNASTransport"} }

// CSServiceNotification is the CS SERVICE NOTIFICATION (8.2.9).
type CSServiceNotification struct {
	PagingIdentity    uint8  `json:"paging_identity"`
	CLI               Octets `json:"cli,omitzero"`
	SSCode            Octets `json:"ss_code,omitzero"`
	LCSIndicator      Octets `json:"lcs_indicator,omitzero"`
	LCSClientIdentity Octets `json:"lcs_client_identity,omitzero"`
	Extra
}

func (m *CSServiceNotification) elements(rows []element) []element {
	return append(rows,
		mandatory("paging_identity", formatV, 1, packed{bits("paging_identity", &m.PagingIdentity, 0, 1)}),
		optional("cli", 0x60, formatTLV, 1, maybeList(&m.CLI)),
		optional("ss_code", 0x61, formatTV, 1, maybeList(&m.SSCode)),
		optional("lcs_indicator", 0x62, formatTV, 1, maybeList(&m.LCSIndicator)),
		optional("lcs_client_identity", 0x63, formatTLV, 1, maybeList(&m.LCSClientIdentity)),
	)
}

func (*CSServiceNotification) kind() kind {
	return kind{EMM, 0x64, downlinkOnly, "CSServiceNotification"}
}

// DownlinkGenericNASTransport is the DOWNLINK GENERIC NAS TRANSPORT (8.2.31).
type DownlinkGenericNASTransport struct {
	ContainerType         uint8  `json:"container_type"`
	Container             Octets `json:"container"`
	AdditionalInformation Octets `json:"additional_information,omitzero"`
	Extra
}

func (m *DownlinkGenericNASTransport) elements(rows []element) []element {
	return append(rows,
		mandatory("container_type", formatV, 1, octet(&m.ContainerType)),
		mandatory("container", formatLVE, 1, &m.Container),
		optional("additional_information", 0x65, formatTLV, 1, maybeList(&m.AdditionalInformation)),
	)
}

func (*DownlinkGenericNASTransport) kind() kind {
	return kind{EMM, 0x68, downlinkOnly, "DownlinkGenericNASTransport"}
}

// UplinkGenericNASTransport is the UPLINK GENERIC NAS TRANSPORT (8.2.32).
type UplinkGenericNASTransport struct {
	ContainerType         uint8  `json:"container_type"`
	Container             Octets `json:"container"`
	AdditionalInformation Octets `json:"additional_information,omitzero"`
	Extra
}

func (m *UplinkGenericNASTransport) elements(rows []element) []element {
	return append(rows,
		mandatory("container_type", formatV, 1, octet(&m.ContainerType)),
		mandatory("container", formatLVE, 1, &m.Container),
		optional("additional_information", 0x65, formatTLV, 1, maybeList(&m.AdditionalInformation)),
	)
}

func (*UplinkGenericNASTransport) kind() kind {
	return kind{EMM, 0x69, uplinkOnly, "UplinkGenericNASTransport"}
}
