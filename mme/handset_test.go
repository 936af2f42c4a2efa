package mme_test

import (
	"encoding/binary"
	"fmt"
	"strings"

	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/mme"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

const imsi lte.IMSI = "310410123456789"

var sim = security.Credentials{K: security.Key{1}, OPc: security.Key{2}}

// handset plays an eNB and one UE by hand, against an MME that has it as a subscriber.
type handset struct {
	*mme.MME
	*nodetest.Env
	t    nodetest.T
	link link

	tac       lte.TAC
	enbID     s1ap.ENBUES1APID
	mmeID     s1ap.MMEUES1APID
	connected bool

	guti      nas.GUTI
	partial   *security.Context
	context   *security.Context
	challenge *nas.AuthenticationRequest
	last      nas.Message
	lastPDU   []byte
}

func newHandset(t nodetest.T, integrity ...nas.EIA) *handset {
	h := &handset{t: t, Env: new(nodetest.Env), tac: 1}
	h.MME = mme.New(mme.Config{
		Name: "mme", PLMNs: []lte.PLMN{plmn}, GroupID: 0x8001, Code: 2, Integrity: integrity, Ciphering: []nas.EEA{nas.EEA2},
		HSS: mme.NewSubscribers([]mme.Subscriber{{Name: "ue", IMSI: imsi, Credentials: sim}}),
	}, h.Env)
	h.link = nodetest.Connect(h.MME, node.S1AP, "enb")
	h.link.Give(t, setupRequest(macro(1), 1, 2))
	nodetest.One[*s1ap.S1SetupResponse](t, h.link)
	return h
}

// attached returns a handset that is registered and connected.
func attached(t nodetest.T) *handset {
	h := newHandset(t)
	h.attach()
	return h
}

// idle returns a handset that is registered and has no connection.
func idle(t nodetest.T) *handset {
	h := attached(t)
	h.release()
	return h
}

func attachRequest(id nas.Identity) *nas.AttachRequest {
	return &nas.AttachRequest{
		Type: nas.EPSAttach, KSI: nas.NoKey, Identity: id, UENetworkCapability: nas.Capability{0xF0, 0x70},
		ESM: must(nas.Encode(&nas.PDNConnectivityRequest{ESMHeader: nas.ESMHeader{PTI: 1}, RequestType: nas.InitialRequest, PDNType: nas.IPv4})),
	}
}

func (h *handset) attach() {
	h.t.Helper()
	h.plain(attachRequest(nas.Identity{IMSI: imsi}))
	h.hears("AuthenticationRequest")
	h.secure()
	h.hears("bearer+AttachAccept")
	h.complete()
}

// secure answers the challenge that has come, and the security mode command after it.
func (h *handset) secure() {
	h.t.Helper()
	h.answer()
	h.hears("SecurityModeCommand")
	h.send(nas.CipheredNewContext, &nas.SecurityModeComplete{})
}

func (h *handset) answer() {
	answer := must(sim.Answer(h.challenge.RAND, h.challenge.AUTN, plmn))
	h.partial = security.NewContext(nas.Uplink, h.challenge.KSI, answer.KASME)
	response := &nas.AuthenticationResponse{RES: answer.RES}
	if h.context == nil {
		h.plain(response)
	} else {
		h.ciphered(response)
	}
}

func (h *handset) complete() {
	h.ciphered(&nas.AttachComplete{ESM: must(nas.Encode(&nas.ActivateDefaultEPSBearerContextAccept{ESMHeader: nas.ESMHeader{Bearer: 5}}))})
}

func (h *handset) release() {
	h.t.Helper()
	h.link.Give(h.t, &s1ap.UEContextReleaseRequest{MMEUES1APID: h.mmeID, ENBUES1APID: h.enbID, Cause: s1ap.Cause{RadioNetwork: new(s1ap.CauseRadioNetworkUserInactivity)}})
	h.hears("release")
}

func (h *handset) update(kind nas.UpdateType, active bool) {
	h.send(nas.Integrity, &nas.TrackingAreaUpdateRequest{Type: kind, Active: active, KSI: h.context.KSI, OldGUTI: h.guti})
}

func (h *handset) requestService()        { h.give(must(h.context.ServiceRequest())) }
func (h *handset) plain(m nas.Message)    { h.give(must(nas.Encode(m))) }
func (h *handset) ciphered(m nas.Message) { h.send(nas.Ciphered, m) }

func (h *handset) send(header nas.SecurityHeader, m nas.Message) {
	h.give(must(h.context.Protect(header, must(nas.Encode(m)))))
}

func (h *handset) give(pdu []byte) {
	area, cell := ies.S1TAI(tai(h.tac)), ies.S1ECGI(macro(1).Cell(1))
	if h.connected {
		h.link.Give(h.t, &s1ap.UplinkNASTransport{MMEUES1APID: h.mmeID, ENBUES1APID: h.enbID, NASPDU: pdu, TAI: area, EUTRANCGI: cell})
		return
	}
	h.connected = true
	h.enbID++
	h.mmeID++ // as the MME counts
	initial := &s1ap.InitialUEMessage{ENBUES1APID: h.enbID, NASPDU: pdu, TAI: area, EUTRANCGI: cell}
	if h.guti.MTMSI != 0 {
		initial.STMSI = &s1ap.STMSI{MMEC: s1ap.MMECode{h.guti.MME.Code}}
		binary.BigEndian.PutUint32(initial.STMSI.MTMSI[:], uint32(h.guti.MTMSI))
	}
	h.link.Give(h.t, initial)
}

// hears checks what the MME has sent since the last call.
func (h *handset) hears(want string) {
	h.t.Helper()
	nodetest.Equal(h.t, "the MME sent", h.take(), want)
}

func (h *handset) take() string {
	var heard []string
	for _, m := range nodetest.Take[s1ap.Message](h.t, h.link) {
		name := s1ap.Name(m)
		switch m := m.(type) {
		case *s1ap.DownlinkNASTransport:
			name = h.read(m.NASPDU)
		case *s1ap.InitialContextSetupRequest:
			name = "bearer"
			if pdu := m.ERABToBeSetupListCtxtSUReq[0].ERABToBeSetupItemCtxtSUReq.NASPDU; pdu != nil {
				name += "+" + h.read(*pdu)
			}
		case *s1ap.UEContextReleaseCommand:
			name = "release"
			pair := m.UES1APIDs.UES1APIDPair
			h.link.Give(h.t, &s1ap.UEContextReleaseComplete{MMEUES1APID: pair.MMEUES1APID, ENBUES1APID: pair.ENBUES1APID})
			h.connected = h.connected && pair.ENBUES1APID != h.enbID
		}
		heard = append(heard, name)
	}
	return strings.Join(heard, ", ")
}

// read returns a message's name and cause, or why it cannot be read.
func (h *handset) read(octets []byte) string {
	h.lastPDU = octets
	pdu := must(nas.ReadPDU(octets))
	if pdu.Header == nas.IntegrityNewContext {
		command := must(nas.Decode(pdu.Body, nas.Downlink)).(*nas.SecurityModeCommand)
		if command.Integrity == nas.EIA0 {
			h.partial = security.NewContext(nas.Uplink, 0, security.KASME{})
		}
		if h.partial != nil {
			h.context, h.partial = h.partial, nil
		}
		if h.context != nil {
			_ = h.context.Select(command.Integrity, command.Ciphering) // Open fails if this does
		}
	}
	plain := pdu.Body
	if pdu.Header.Wraps() {
		if h.context == nil {
			return "no context"
		}
		var err error
		plain, _, err = h.context.Open(pdu)
		if err != nil {
			return err.Error()
		}
	}
	var err error
	h.last, err = nas.Decode(plain, nas.Downlink)
	if err != nil {
		return err.Error()
	}
	switch m := h.last.(type) {
	case *nas.AuthenticationRequest:
		h.challenge = m
	case *nas.AttachAccept:
		h.guti = *m.GUTI
	case *nas.GUTIReallocationCommand:
		h.guti = m.GUTI
	case *nas.TrackingAreaUpdateAccept:
		if m.GUTI != nil {
			h.guti = *m.GUTI
		}
	}
	if cause := causeOf(h.last); cause != 0 {
		return fmt.Sprintf("%s #%d", nas.Name(h.last), cause)
	}
	return nas.Name(h.last)
}

func causeOf(message nas.Message) uint8 {
	switch m := message.(type) {
	case *nas.AttachReject:
		return uint8(m.Cause)
	case *nas.TrackingAreaUpdateReject:
		return uint8(m.Cause)
	case *nas.ServiceReject:
		return uint8(m.Cause)
	case *nas.EMMStatus:
		return uint8(m.Cause)
	case *nas.ESMStatus:
		return uint8(m.Cause)
	case *nas.PDNConnectivityReject:
		return uint8(m.Cause)
	}
	return 0
}

func (h *handset) ok(err error) {
	h.t.Helper()
	if err != nil {
		h.t.Fatalf("%v", err)
	}
}

func (h *handset) isRegistered(want bool) {
	h.t.Helper()
	nodetest.Equal(h.t, "registered", h.Registered(imsi), want)
}

func times(n int, name string) string { return strings.TrimSuffix(strings.Repeat(name+", ", n), ", ") }
