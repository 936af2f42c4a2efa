package mme

import (
	"bytes"
	"slices"

	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

// Redact implements [node.Redactor]. Of the IMSI of a handset that is not a
// subscriber, and of an IMEI given in its place, only the first five digits are
// kept. The others become zeros.
func (m *MME) Redact(link node.Link, pdu []byte) []byte {
	const initiating = 0
	if link.Protocol() != node.S1AP || len(pdu) < 2 || pdu[0] != initiating {
		return pdu
	}
	if code := s1ap.ProcedureCode(pdu[1]); code != s1ap.ProcedureInitialUEMessage && code != s1ap.ProcedureUplinkNASTransport {
		return pdu
	}
	// The NAS-PDU is found by its IE's header, so that a fault elsewhere in the message does not leave it exposed.
	redacted := pdu
	for at := range pdu {
		if !bytes.HasPrefix(pdu[at:], []byte{0, byte(s1ap.IDNASPDU)}) {
			continue
		}
		octets := afterLength(afterLength(pdu[min(at+3, len(pdu)):])) // the open type's, then the octet string's
		if masked := m.redactNAS(octets); !bytes.Equal(masked, octets) {
			redacted = slices.Concat(redacted[:len(pdu)-len(octets)], masked)
		}
	}
	return redacted
}

// afterLength skips a length of aligned PER.
func afterLength(b []byte) []byte {
	if len(b) < 2 {
		return nil
	}
	return b[1+b[0]>>7:]
}

// redactNAS finds the identity by its place, so that the rest of the message need not be valid.
func (m *MME) redactNAS(octets []byte) []byte {
	const attachRequest, detachRequest, identityResponse, guti, tmsi = 0x41, 0x45, 0x56, 6, 4
	pdu, err := nas.ReadPDU(octets)
	body := pdu.Body
	if err != nil || len(body) < 5 || body[0] != byte(nas.EMM) {
		return octets
	}
	switch body[1] {
	case attachRequest, detachRequest:
		body = body[3:]
	case identityResponse:
		body = body[2:]
	default:
		return octets
	}
	identity := body[:min(1+int(body[0]), len(body))] // with its length
	const kept = 4                                    // the length, the type and five digits
	if len(identity) <= kept || identity[1]&7 == guti || identity[1]&7 == tmsi {
		return octets
	}
	decoded, _ := nas.Decode(append([]byte{byte(nas.EMM), identityResponse}, identity...), nas.Uplink)
	response, valid := decoded.(*nas.IdentityResponse)
	if valid && m.isSubscriber(response.Identity) || !valid && pdu.Header.IsCiphered() {
		return octets
	}
	if valid && response.Identity.IMSI == "" && pdu.Body[1] == identityResponse && pdu.Header.IsCiphered() {
		return octets // equipment that has been admitted
	}
	masked := slices.Clone(octets)
	start := len(octets) - len(body)
	digits := masked[start+kept : start+len(identity)]
	clear(digits)
	if identity[1]&8 == 0 { // an even number of digits ends with a filler
		digits[len(digits)-1] = 0xF0
	}
	return masked
}

func (m *MME) isSubscriber(id nas.Identity) bool {
	if m.cfg.HSS == nil || id.IMSI == "" {
		return false
	}
	_, known := m.cfg.HSS.Lookup(id.IMSI)
	return known
}
