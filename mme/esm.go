package mme

import (
	"encoding/binary"
	"errors"
	"net/netip"

	"github.com/pwslab/pwslab/nas"
)

// defaultBearer is the one bearer that each UE has.
const defaultBearer nas.BearerID = 5

func qciOf(emergency bool) uint8 {
	if emergency {
		return 5
	}
	return 9
}

// encodeESM is for messages whose fields are constants, or have been decoded.
func encodeESM(message nas.Message) nas.ESMContainer {
	octets, _ := nas.Encode(message)
	return octets
}

func validPTI(pti nas.PTI) bool { return pti != 0 && pti != 255 }

// readPDNRequest reads the ESM message of an attach, and returns the answer to it
// if it cannot be granted (TS 24.301 6.5.1.4, 7.3, 7.5.3).
func readPDNRequest(container nas.ESMContainer) (*nas.PDNConnectivityRequest, nas.Message) {
	message, err := nas.Decode(container, nas.Uplink)
	if fault, ok := errors.AsType[*nas.Error](err); ok {
		message = fault.Message
	}
	request, ok := message.(*nas.PDNConnectivityRequest)
	switch {
	case !ok:
		return nil, &nas.ESMStatus{Cause: nas.ESMMessageTypeNotCompatible}
	case headerFault(request) != 0:
		return nil, esmRejectOf(request, headerFault(request))
	case err != nil:
		return nil, esmRejectOf(request, nas.ESMInvalidMandatoryInformation)
	case request.PDNType == nas.NonIP || request.PDNType == nas.Ethernet:
		return nil, esmRejectOf(request, nas.ESMUnknownPDNType)
	}
	return request, nil
}

// headerFault returns what is wrong with the header of a UE's request, or 0 (7.3).
func headerFault(request nas.ESMMessage) nas.ESMCause {
	switch header := request.Header(); {
	case !validPTI(header.PTI):
		return nas.ESMInvalidPTI
	case header.Bearer != 0:
		return nas.ESMInvalidBearerIdentity
	}
	return 0
}

// esmRejectOf returns the reject for a request, or nil for a message that has none.
func esmRejectOf(request nas.Message, cause nas.ESMCause) nas.Message {
	switch request := request.(type) {
	case *nas.PDNConnectivityRequest:
		return &nas.PDNConnectivityReject{ESMHeader: nas.ESMHeader{PTI: request.PTI}, Cause: cause}
	case *nas.PDNDisconnectRequest:
		return &nas.PDNDisconnectReject{ESMHeader: nas.ESMHeader{PTI: request.PTI}, Cause: cause}
	}
	return nil
}

// askESMInformation follows 6.6.1.2.
func (c *connection) askESMInformation() {
	c.ask(&nas.ESMInformationRequest{ESMHeader: c.pdn.ESMHeader}, t3489, 3, func() {
		c.pdnReject = esmRejectOf(c.pdn, nas.ESMInformationNotReceived)
	})
}

func (c *connection) handleESM(message nas.ESMMessage) {
	cause := headerFault(message)
	switch msg := message.(type) {
	case *nas.ESMInformationResponse:
		switch {
		case cause != 0: // ignored (7.3.1 e, 7.3.2 e)
		case c.pdn == nil || msg.PTI != c.pdn.PTI:
			c.reply(&nas.ESMStatus{ESMHeader: msg.ESMHeader, Cause: nas.ESMInvalidPTI})
		default:
			answered[*nas.ESMInformationRequest](c)
			c.pdn.InformationTransferFlag = nil
			c.pdn.APN = msg.APN
		}
	case *nas.PDNConnectivityRequest:
		if cause == 0 {
			cause = nas.ESMServiceOptionNotSupported
		}
		c.reply(esmRejectOf(msg, cause))
	case *nas.PDNDisconnectRequest:
		switch {
		case cause != 0:
		case msg.LinkedBearer != defaultBearer:
			cause = nas.ESMInvalidBearerIdentity
		default:
			cause = nas.ESMLastPDNDisconnectionNotAllowed
		}
		c.reply(esmRejectOf(msg, cause))
	}
}

// defaultBearerRequest grants the access point and the kind of address that the UE asked for (6.4.1.2).
func (c *connection) defaultBearerRequest() *nas.ActivateDefaultEPSBearerContextRequest {
	request := &nas.ActivateDefaultEPSBearerContextRequest{
		ESMHeader: nas.ESMHeader{Bearer: defaultBearer},
		QoS:       nas.QoS{QCI: qciOf(c.isEmergency())},
		APN:       "internet",
	}
	kind := nas.IPv4
	if c.pdn != nil {
		request.PTI, kind = c.pdn.PTI, c.pdn.PDNType
		if c.pdn.APN != nil && *c.pdn.APN != "" {
			request.APN = *c.pdn.APN
		}
	}
	if c.isEmergency() {
		request.APN = "sos"
	}
	request.Address = addressOf(c.ue.number, kind)
	return request
}

// addressOf gives each UE an address of its own, from 10.0.0.2 on.
func addressOf(number uint32, kind nas.PDNType) nas.PDNAddress {
	if kind != nas.IPv4 && kind != nas.IPv4v6 {
		kind = nas.IPv6 // also for the unused values (9.9.4.10)
	}
	host := number + 1
	address := nas.PDNAddress{Type: kind}
	if kind != nas.IPv6 {
		address.IPv4 = netip.AddrFrom4([4]byte{10, byte(host >> 16), byte(host >> 8), byte(host)})
	}
	if kind != nas.IPv4 {
		address.InterfaceID = binary.BigEndian.AppendUint64(nil, uint64(host))
	}
	return address
}
