package nas

// ExtendedServiceRequest is the EXTENDED SERVICE REQUEST (8.2.15).
type ExtendedServiceRequest struct {
	Type             ServiceType   `json:"type"`
	KSI              KSI           `json:"ksi"`
	Identity         Identity      `json:"identity"`
	CSFBResponse     *uint8        `json:"csfb_response,omitzero"`
	BearerStatus     *BearerStatus `json:"bearer_status,omitzero"`
	DeviceProperties *uint8        `json:"device_properties,omitzero"`
	Extra
}

func (m *ExtendedServiceRequest) elements(rows []element) []element {
	return append(rows,
		mandatory("type", formatV, 1, packed{bits("type", &m.Type, 0, 4), bits("ksi", &m.KSI, 4, 4)}),
		mandatory("identity", formatLV, 5, &m.Identity),
		optional("csfb_response", 0xB0, formatHalf, 1, maybeOctet(&m.CSFBResponse)),
		optional("bearer_status", 0x57, formatTLV, 2, maybe(&m.BearerStatus)),
		optional("device_properties", 0xD0, formatHalf, 1, maybeOctet(&m.DeviceProperties)),
	)
}

func (*ExtendedServiceRequest) kind() kind {
	return kind{EMM, 0x4C, uplinkOnly, "ExtendedServiceRequest"}
}

// ControlPlaneServiceRequest is the CONTROL PLANE SERVICE REQUEST (8.2.33).
type ControlPlaneServiceRequest struct {
	Type             uint8         `json:"type"`
	Active           bool          `json:"active,omitzero"`
	KSI              KSI           `json:"ksi"`
	ESM              ESMContainer  `json:"esm,omitzero"`
	Container        Octets        `json:"container,omitzero"`
	BearerStatus     *BearerStatus `json:"bearer_status,omitzero"`
	DeviceProperties *uint8        `json:"device_properties,omitzero"`
	Extra
}

func (m *ControlPlaneServiceRequest) elements(rows []element) []element {
	return append(rows,
		mandatory("type", formatV, 1, packed{bits("type", &m.Type, 0, 3), flag{&m.Active, 3}, bits("ksi", &m.KSI, 4, 4)}),
		optional("esm", 0x78, formatTLVE, 1, maybeList(&m.ESM)),
		optional("container", 0x67, formatTLV, 2, maybeList(&m.Container)),
		optional("bearer_status", 0x57, formatTLV, 2, maybe(&m.BearerStatus)),
		optional("device_properties", 0xD0, formatHalf, 1, maybeOctet(&m.DeviceProperties)),
	)
}

func (*ControlPlaneServiceRequest) kind() kind {
	return kind{EMM, 0x4D, uplinkOnly, "ControlPlaneServiceRequest"}
}

// ServiceReject is the SERVICE REJECT (8.2.24).
type ServiceReject struct {
	Cause EMMCause   `json:"cause"`
	T3442 *GPRSTimer `json:"t3442,omitzero"`
	T3346 *GPRSTimer `json:"t3346,omitzero"`
	T3448 *GPRSTimer `json:"t3448,omitzero"`
	Extra
}

func (m *ServiceReject) elements(rows []element) []element {
	return append(rows,
		mandatory("cause", formatV, 1, octet(&m.Cause)),
		optional("t3442", 0x5B, formatTV, 1, maybeOctet(&m.T3442)),
		optional("t3346", 0x5F, formatTLV, 1, maybeOctet(&m.T3346)),
		optional("t3448", 0x6B, formatTLV, 1, maybeOctet(&m.T3448)),
	)
}

func (*ServiceReject) kind() kind { return kind{EMM, 0x4E, downlinkOnly, "ServiceReject"} }

// ServiceAccept is the SERVICE ACCEPT (8.2.34).
type ServiceAccept struct {
	BearerStatus *BearerStatus `json:"bearer_status,omitzero"`
	T3448        *GPRSTimer    `json:"t3448,omitzero"`
	Extra
}

func (m *ServiceAccept) elements(rows []element) []element {
	return append(rows,
		optional("bearer_status", 0x57, formatTLV, 2, maybe(&m.BearerStatus)),
		optional("t3448", 0x6B, formatTLV, 1, maybeOctet(&m.T3448)),
	)
}

func (*ServiceAccept) kind() kind { return kind{EMM, 0x4F, downlinkOnly, "ServiceAccept"} }
