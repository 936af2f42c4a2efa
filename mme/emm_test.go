package mme_test

import (
	"bytes"
	"encoding/hex"
	"errors"
	"testing"

	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/mme"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

// Clause numbers are those of TS 24.301.

var foreignGUTI = nas.GUTI{MME: lte.GUMMEI{PLMN: plmn, GroupID: 0x8001, Code: 3}, MTMSI: 7}

func TestAttach_5_5_1_2(t *testing.T) {
	h := attached(t)
	h.hears("")
	h.isRegistered(true)
	if h.link.Stream == 0 {
		t.Error("UE signalling went on stream 0")
	}
	h.Run(lte.Minute)
	h.hears("")
}

func TestAUEOfADeadMateComesBack(t *testing.T) {
	h := newHandset(t)
	h.guti, h.context = foreignGUTI, attached(t).context
	h.requestService()
	h.hears("ServiceReject #9, release")
	h.update(nas.TAUpdating, false)
	h.hears("TrackingAreaUpdateReject #9, release")

	h.send(nas.Integrity, attachRequest(nas.Identity{GUTI: &foreignGUTI}))
	h.hears("IdentityRequest")
	h.send(nas.Integrity, &nas.IdentityResponse{Identity: nas.Identity{IMSI: imsi}})
	h.hears("AuthenticationRequest")
	h.context = nil
	h.plain(&nas.AuthenticationFailure{Cause: nas.SynchFailure, AUTS: new(sim.AUTS(h.challenge.RAND, 0x1234))})
	h.hears("AuthenticationRequest")
	nodetest.Equal(t, "SQN", must(sim.Answer(h.challenge.RAND, h.challenge.AUTN, plmn)).SQN, 0x1240)
	h.secure()
	h.hears("bearer+AttachAccept")
}

func TestAuthenticationNotAccepted_5_4_2_5(t *testing.T) {
	for name, answer := range map[string]nas.Message{
		"wrong RES":   &nas.AuthenticationResponse{RES: make([]byte, 8)},
		"MAC failure": &nas.AuthenticationFailure{Cause: nas.MACFailure},
		"forged AUTS": &nas.AuthenticationFailure{Cause: nas.SynchFailure, AUTS: new(nas.AUTS)},
	} {
		t.Run(name, func(t *testing.T) {
			h := newHandset(t)
			h.plain(attachRequest(nas.Identity{IMSI: imsi}))
			h.hears("AuthenticationRequest")
			h.plain(answer)
			h.hears("AuthenticationReject, release")
		})
	}
}

func TestAStrangerWithOurGUTIGetsNoAuthenticationReject_5_4_2_7(t *testing.T) {
	h := idle(t)
	h.plain(attachRequest(nas.Identity{GUTI: &h.guti}))
	h.hears("AuthenticationRequest")
	h.plain(&nas.AuthenticationFailure{Cause: nas.MACFailure})
	h.hears("IdentityRequest")
	h.plain(&nas.IdentityResponse{Identity: nas.Identity{IMSI: "262019876543210"}})
	h.hears("AttachReject #15, release")

	h.requestService() // the subscriber has lost nothing
	h.hears("bearer")
}

func TestAMACDoesNotVouchForAnotherIMSI_5_4_2_5(t *testing.T) {
	h := idle(t)
	h.plain(attachRequest(nas.Identity{GUTI: &h.guti}))
	h.hears("AuthenticationRequest")
	h.plain(&nas.AuthenticationFailure{Cause: nas.MACFailure})
	h.hears("IdentityRequest")
	h.send(nas.Integrity, &nas.IdentityResponse{Identity: nas.Identity{IMSI: "262019876543210"}})
	h.hears("AttachReject #15, release")
}

func TestAStrangersIMSIIsNotLogged(t *testing.T) {
	for stranger, masked := range map[lte.IMSI]lte.IMSI{"262019876543210": "262010000000000", "26201987654321": "26201000000000", imsi: imsi} {
		h := newHandset(t)
		request := func(imsi lte.IMSI) []byte { return must(nas.Encode(attachRequest(nas.Identity{IMSI: imsi}))) }
		for _, cut := range []int{0, 3} { // also if the message is malformed
			sent, want := request(stranger), request(masked)
			sent, want = sent[:len(sent)-cut], want[:len(want)-cut]
			h.give(sent)
			h.take()
			nodetest.Equal(t, "hex", []byte(h.Take(node.NASRecv)[0].Bytes), want)
			initial := func(pdu []byte) []byte {
				return nodetest.Encode(t, &s1ap.InitialUEMessage{NASPDU: pdu, TAI: ies.S1TAI(tai(1)), EUTRANCGI: ies.S1ECGI(macro(1).Cell(1))})
			}
			nodetest.Equal(t, "S1AP", h.Redact(h.link, initial(sent)), initial(want))
		}
	}
}

func TestRetransmissions_10_2(t *testing.T) {
	h := newHandset(t)
	h.plain(attachRequest(nas.Identity{IMSI: imsi}))
	h.Run(30*lte.Second - 1)
	h.hears(times(5, "AuthenticationRequest"))
	h.Run(1)
	h.hears("release")

	h.plain(attachRequest(nas.Identity{IMSI: imsi}))
	h.hears("AuthenticationRequest")
	h.answer()
	h.Run(6 * lte.Second)
	h.hears(times(2, "SecurityModeCommand"))
	h.send(nas.CipheredNewContext, &nas.SecurityModeComplete{})
	h.Run(30 * lte.Second)
	h.hears("bearer+" + times(5, "AttachAccept") + ", release")
	h.isRegistered(false)
}

func TestESMInformationNeverComes_6_6_1_2_6(t *testing.T) {
	h := newHandset(t)
	request := attachRequest(nas.Identity{IMSI: imsi})
	request.ESM = append(request.ESM, 0xD1)
	h.plain(request)
	h.hears("AuthenticationRequest")
	h.secure()
	h.Run(12 * lte.Second)
	h.hears(times(3, "ESMInformationRequest") + ", AttachReject #19, release")
	nodetest.Equal(t, "ESM cause", causeOf(must(nas.Decode(h.last.(*nas.AttachReject).ESM, nas.Downlink))), 53)
}

func TestTheReplayedRequestCounts_5_4_3_4(t *testing.T) {
	h := newHandset(t)
	genuine := attachRequest(nas.Identity{IMSI: imsi})
	changed := *genuine
	changed.Type = nas.CombinedAttach
	h.plain(&changed)
	h.hears("AuthenticationRequest")
	h.answer()
	h.hears("SecurityModeCommand")
	h.send(nas.CipheredNewContext, &nas.SecurityModeComplete{ReplayedMessage: must(nas.Encode(genuine))})
	h.hears("bearer+AttachAccept")
	nodetest.Equal(t, "the cause that a combined attach gets", h.last.(*nas.AttachAccept).Cause, nil)
}

func TestEmergencyAttach_5_5_1_2_3(t *testing.T) {
	request := attachRequest(nas.Identity{IMEI: "490154203237518"})
	request.Type = nas.EmergencyAttach
	h := newHandset(t)
	h.plain(request)
	h.hears("AttachReject #5, release")

	h = newHandset(t, nas.EIA2, nas.EIA0)
	h.plain(request)
	h.hears("SecurityModeCommand")
	nodetest.Equal(t, "integrity", h.context.Integrity(), nas.EIA0)
	h.send(nas.CipheredNewContext, &nas.SecurityModeComplete{})
	h.hears("bearer+AttachAccept")

	h.complete()
	h.release()
	h.send(nas.Integrity, attachRequest(nas.Identity{GUTI: &h.guti}))
	h.hears("IdentityRequest") // the null algorithms serve no normal attach

	h = newHandset(t, nas.EIA0, nas.EIA2)
	h.attach()
	nodetest.Equal(t, "integrity of a normal attach", h.context.Integrity(), nas.EIA2)
}

func TestTrackingAreaUpdate_5_5_3_2(t *testing.T) {
	h := idle(t)
	first := h.guti
	h.update(nas.PeriodicUpdating, false)
	h.hears("TrackingAreaUpdateAccept, release")

	h.tac = 2
	h.update(nas.TAUpdating, false)
	h.hears("TrackingAreaUpdateAccept")
	nodetest.Equal(t, "TAIs", h.last.(*nas.TrackingAreaUpdateAccept).TAIList.TAIs(), []lte.TAI{tai(2)})
	h.ciphered(&nas.TrackingAreaUpdateComplete{})
	h.hears("release")

	h.update(nas.TAUpdating, true)
	h.hears("bearer+TrackingAreaUpdateAccept")
	h.release()
	h.guti = first
	h.requestService()
	h.hears("ServiceReject #9, release")
}

func TestImplicitDetach_5_3_5(t *testing.T) {
	h := idle(t)
	h.Run(58 * lte.Minute)
	if h.Page(imsi) == nil {
		t.Error("a UE that missed its periodic update was paged")
	}
	h.isRegistered(true)
	h.Run(58 * lte.Minute)
	h.update(nas.PeriodicUpdating, false)
	h.hears("TrackingAreaUpdateReject #10, release")
}

func TestPaging_5_6_2_2(t *testing.T) {
	h := idle(t)
	h.ok(h.Page(imsi))
	paging := nodetest.One[*s1ap.Paging](t, h.link)
	nodetest.Equal(t, "UE_ID", uint16(paging.UEIdentityIndexValue), uint16(310410123456789%1024))
	h.Run(lte.Minute)
	h.hears("Paging, Paging")

	h.ok(h.Page(imsi))
	h.requestService()
	h.Run(lte.Minute)
	h.hears("Paging, bearer")
}

func TestAMissedGUTIIsOfferedAgain_5_4_1_6(t *testing.T) {
	h := attached(t)
	old := h.guti
	h.ok(h.ReallocateGUTI(imsi))
	h.hears("GUTIReallocationCommand")
	h.release()
	h.guti = old
	h.requestService()
	h.hears("bearer, GUTIReallocationCommand")
	h.ciphered(&nas.GUTIReallocationComplete{})
	h.Run(lte.Minute)
	h.hears("")
}

func TestDetach_5_5_2(t *testing.T) {
	h := attached(t)
	h.ciphered(&nas.DetachRequest{Type: nas.EPSDetach, Identity: nas.Identity{GUTI: &h.guti}})
	h.hears("DetachAccept, release")
	h.isRegistered(false)

	h = idle(t)
	h.plain(&nas.DetachRequest{Type: nas.EPSDetach, SwitchOff: true, Identity: nas.Identity{GUTI: &h.guti}})
	h.hears("release")
	h.isRegistered(true) // anybody could have sent that (4.4.4.3)

	h.ok(h.Detach(imsi, true))
	h.requestService()
	h.hears("Paging, bearer, DetachRequest")
	h.ciphered(&nas.DetachAccept{})
	h.hears("release")
	h.isRegistered(false)

	h = attached(t)
	h.ok(h.Detach(imsi, false))
	h.Run(30 * lte.Second)
	h.hears(times(5, "DetachRequest") + ", release")
	h.isRegistered(false)
}

func TestWhatIsDiscardedOnceSecured_4_4_4_3(t *testing.T) {
	h := attached(t)
	detach := &nas.DetachRequest{Type: nas.EPSDetach, Identity: nas.Identity{GUTI: &h.guti}}
	status := must(h.context.Protect(nas.Ciphered, must(nas.Encode(&nas.EMMStatus{Cause: 111}))))
	h.give(status)
	h.Take(node.NASRecv)
	h.give(status)
	h.plain(detach)
	h.send(nas.Integrity, detach)
	forged := must(h.context.Protect(nas.Ciphered, must(nas.Encode(detach))))
	forged[1] ^= 1
	h.give(forged)
	h.hears("")
	nodetest.Equal(t, "reasons", ies.Map(h.Take(node.NASRecv), func(e node.Event) string { return e.Reason }), []string{
		"discarded: the NAS COUNT is not above the last one accepted", "discarded: it has no integrity protection",
		"discarded: it is not ciphered", "discarded: the MAC is wrong",
	})
}

func TestNewKeysBeforeWrapAround_4_4_3_5(t *testing.T) {
	h := attached(t)
	h.ok(h.RaiseCount(imsi, 600))
	h.Run(lte.Second)
	h.hears(times(3, "EMMInformation"))
	nodetest.Equal(t, "COUNT", h.context.Received, 600)

	h.ok(h.RaiseCount(imsi, security.MaxCount-10))
	h.Run(70 * lte.Second)
	h.link.Sent = nil
	h.context.Received = security.MaxCount - 10
	h.update(nas.PeriodicUpdating, false)
	h.hears("AuthenticationRequest")
	h.secure()
	h.hears("TrackingAreaUpdateAccept")
	nodetest.Equal(t, "COUNT", h.context.Received, 2)
}

func TestErroneousMessages_7(t *testing.T) {
	for body, want := range map[string]string{
		"07":       "",
		"077f":     "EMMStatus #97",
		"0754":     "EMMStatus #97",
		"0753":     "EMMStatus #96",
		"075c15":   "EMMStatus #100",
		"0760":     "",
		"0201ff":   "ESMStatus #97",
		"0201d0":   "PDNConnectivityReject #96",
		"0200d011": "PDNConnectivityReject #81",
		"5201d011": "PDNConnectivityReject #43",
		"0209da":   "ESMStatus #81",
		"074171":   "AttachReject #96, release",
		"0748":     "TrackingAreaUpdateReject #96, release",
	} {
		t.Run(body, func(t *testing.T) {
			h := attached(t)
			h.give(must(h.context.Protect(nas.Ciphered, must(hex.DecodeString(body)))))
			h.hears(want)
		})
	}
}

func TestConnectionsEndWithTheirENB(t *testing.T) {
	h := attached(t)
	h.link.Give(t, ies.Reset())
	h.hears("ResetAcknowledge")
	h.isRegistered(true)
	h.ciphered(&nas.EMMStatus{Cause: 111})
	h.hears("ErrorIndication") // TS 36.413 10.6

	h = attached(t)
	h.LinkDown(h.link)
	nodetest.Equal(t, "connected", h.Connected(imsi), false)
}

func TestHoldAndResume(t *testing.T) {
	h := idle(t)
	h.ok(h.Hold(imsi, "TrackingAreaUpdateRequest"))
	h.update(nas.PeriodicUpdating, false)
	h.Run(lte.Hour)
	h.hears("")
	h.ok(h.Send(imsi, mme.Probe{Message: "TrackingAreaUpdateReject", Fields: []byte(`{"cause":25}`), Protection: mme.Plain}))
	h.hears("TrackingAreaUpdateReject #25")
	h.ok(h.Resume(imsi))
	h.hears("TrackingAreaUpdateAccept, release")
	if err := h.Send(imsi, mme.Probe{Message: "EMMStatus"}); !errors.Is(err, mme.ErrNotConnected) {
		t.Errorf("a probe to an idle UE: %v", err)
	}
}

func TestAWholeAttachByProbes(t *testing.T) {
	h := newHandset(t)
	h.ok(h.Hold(imsi, ""))
	h.plain(attachRequest(nas.Identity{IMSI: imsi}))
	challenge := func(alter mme.Alteration) (security.Answer, error) {
		h.ok(h.Send(imsi, mme.Probe{Message: "AuthenticationRequest", Alter: alter}))
		h.hears("AuthenticationRequest")
		return sim.Answer(h.challenge.RAND, h.challenge.AUTN, plmn)
	}
	if _, err := challenge(mme.WrongAUTNMAC); err == nil {
		t.Error("the MAC is right")
	}
	nodetest.Equal(t, "stale SQN", must(challenge(mme.StaleSQN)).SQN, 0)
	nodetest.Equal(t, "AMF", must(challenge(mme.NoSeparationBit)).AMF, 0)
	nodetest.Equal(t, "AMF", must(challenge("")).AMF, security.SeparationBit)
	h.answer()
	h.ok(h.Send(imsi, mme.Probe{Message: "SecurityModeCommand", Alter: mme.WrongHashMME}))
	h.hears("SecurityModeCommand")
	if bytes.Equal(h.last.(*nas.SecurityModeCommand).HashMME, security.HashMME(must(nas.Encode(attachRequest(nas.Identity{IMSI: imsi}))))) {
		t.Error("the hash is right")
	}
	h.send(nas.CipheredNewContext, &nas.SecurityModeComplete{})
	h.ok(h.Send(imsi, mme.Probe{Message: "AttachAccept"}))
	h.hears("bearer+AttachAccept")
	h.complete()
	h.ok(h.Resume(imsi))
	h.hears("")
	h.isRegistered(true)
}

func TestProtectionOfProbes(t *testing.T) {
	h := attached(t)
	old := h.context
	h.ok(h.Send(imsi, mme.Probe{Message: "AuthenticationRequest"}))
	h.hears("AuthenticationRequest")
	h.secure()
	for _, c := range []struct {
		probe  mme.Probe
		header nas.SecurityHeader
		heard  string
	}{
		{mme.Probe{Protection: mme.Plain}, nas.Plain, "IdentityRequest"},
		{mme.Probe{Protection: mme.Unciphered}, nas.Integrity, "IdentityRequest"},
		{mme.Probe{}, nas.Ciphered, "IdentityRequest"},
		{mme.Probe{Protection: mme.Replay}, nas.Ciphered, security.ErrReplay.Error()},
		{mme.Probe{Count: new(security.Count(1))}, nas.Ciphered, security.ErrReplay.Error()},
		{mme.Probe{Protection: mme.BadMAC}, nas.Ciphered, security.ErrMAC.Error()},
		{mme.Probe{Protection: mme.OldContext}, nas.Ciphered, security.ErrMAC.Error()},
	} {
		c.probe.Message = "IdentityRequest"
		h.ok(h.Send(imsi, c.probe))
		h.hears(c.heard)
		nodetest.Equal(t, "header", must(nas.ReadPDU(h.lastPDU)).Header, c.header)
	}
	h.context = old
	nodetest.Equal(t, "under the old context", h.read(h.lastPDU), "IdentityRequest")
}

// BenchmarkAttach is one attach and release with EIA2 and EEA2. It includes the test's own UE and eNB.
func BenchmarkAttach(b *testing.B) {
	h := newHandset(b)
	b.ReportAllocs()
	for b.Loop() {
		h.context = nil
		h.attach()
		h.release()
		h.Run(lte.Minute)
		h.Events = nil
	}
}
