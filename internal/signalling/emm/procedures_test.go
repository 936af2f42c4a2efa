package emm

import (
	"fmt"
	"testing"

	"github.com/pwslab/pwslab/internal/signalling/access"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
)

func TestProtectedRejects(t *testing.T) {
	const (
		noIMSI, limited = "deregistered.no_imsi", "deregistered.limited_service"
		again, stays    = "registered_initiated", "registered.limited_service"
		retry, update   = "deregistered.attempting_to_attach", "registered.attempting_to_update"
		normal          = "registered.normal_service"
	)
	// The state after the connection's release, by 5.5.1.2.5, 5.5.3.2.5, 5.6.1.5 and 5.5.2.3.2.
	for cause, want := range map[nas.EMMCause][4]string{
		3: {noIMSI, noIMSI, noIMSI, noIMSI}, 6: {noIMSI, noIMSI, noIMSI, noIMSI},
		7: {noIMSI, noIMSI, noIMSI, noIMSI}, 8: {noIMSI, noIMSI, noIMSI, noIMSI},
		9: {retry, again, again, retry}, 10: {retry, again, again, retry}, 40: {retry, again, again, retry},
		11: {limited, limited, limited, limited}, 12: {limited, limited, limited, limited},
		13: {limited, stays, stays, limited}, 15: {limited, stays, stays, limited},
		14: {limited, limited, normal, limited},
		35: {limited, limited, limited, retry}, 42: {limited, limited, limited, retry},
		17: {retry, update, normal, retry}, 22: {retry, update, normal, retry},
		25: {retry, update, normal, limited}, 31: {retry, update, normal, retry},
	} {
		for i, c := range []struct {
			preamble func(*network)
			reject   nas.Message
		}{
			{func(n *network) { n.attaching(); n.secure() }, &nas.AttachReject{Cause: cause}},
			{(*network).updating, &nas.TrackingAreaUpdateReject{Cause: cause}},
			{(*network).requestingService, &nas.ServiceReject{Cause: cause}},
			{(*network).attached, &nas.NetworkDetachRequest{Type: nas.ReattachNotRequired, Cause: &cause}},
		} {
			run(t, fmt.Sprintf("%s %d", nas.Name(c.reject), cause), func(n *network) {
				c.preamble(n)
				n.protected(c.reject)
				n.release()
				n.isIn(want[i])
			})
		}
	}
}

func TestClause5(t *testing.T) {
	elsewhere := lte.TAI{PLMN: home, TAC: 9}
	run(t, "5.3.1.1 the identity that finds the MME", func(n *network) {
		n.requestingService()
		n.ue.BearersUp()
		n.end(access.LoadBalancing)
		n.env.Run(0)
		n.protected(&nas.TrackingAreaUpdateAccept{})
		n.move(elsewhere)
		var got []string
		for _, r := range n.requests {
			got = append(got, fmt.Sprint(r.Cause, r.STMSI != nil, r.RegisteredMME != nil))
		}
		nodetest.Equal(t, "cause, S-TMSI, GUMMEI", got, []string{"3 false false", "2 true false", "3 false false", "3 false true"})
	})
	run(t, "4.4.3.1 a request that was never sent uses no COUNT", func(n *network) {
		n.requestingService()
		first := n.requests[1].NAS
		n.end(access.NotEstablished)
		n.ue.Paged(false)
		nodetest.Equal(t, "the second request", n.requests[2].NAS, first)
	})
	run(t, "5.3.1.2.1 T3440 ends a connection that the network forgot", func(n *network) {
		n.updating()
		n.protected(&nas.TrackingAreaUpdateAccept{TAIList: nas.NewTAIList(n.tai)})
		nodetest.Equal(t, "connect", n.ue.Connect(false), nil)
		n.sendsAfter(10*lte.Second, "ServiceRequest")
	})
	run(t, "5.3.2 a forbidden area is tried again after 12 hours, and another at once", func(n *network) {
		n.attaching()
		for _, wait := range []func(){
			func() { n.move(elsewhere); n.sends("AttachRequest") },
			func() { n.sendsAfter(12*lte.Hour, "AttachRequest") },
		} {
			n.secure()
			n.protected(&nas.AttachReject{Cause: nas.TrackingAreaNotAllowed})
			n.release()
			wait()
		}
	})
	run(t, "5.3.5 T3412 runs from the release, and waits for coverage", func(n *network) {
		n.attached()
		n.env.Run(lte.Hour)
		n.release()
		n.env.Run(54*lte.Minute - 1)
		n.ue.CellChanged(nil)
		n.env.Run(lte.Hour)
		n.sends()
		n.move(n.tai)
		nodetest.Equal(t, "type", sent[*nas.TrackingAreaUpdateRequest](n).Type, nas.PeriodicUpdating)
		n.protected(&nas.TrackingAreaUpdateAccept{T3412: new(nas.Deactivated)})
		n.release()
		n.env.Run(24 * lte.Hour)
		n.sends()
	})
	run(t, "5.3.9 T3346 outlasts switching off, but not a new PLMN", func(n *network) {
		n.attaching()
		n.secure()
		n.protected(&nas.AttachReject{Cause: nas.Congestion, T3346: timer(2 * lte.Minute)})
		n.release()
		n.ue.PowerOff()
		n.powerOn()
		n.sendsAfter(2*lte.Minute, "AttachRequest")
		n.plain(&nas.AttachReject{Cause: nas.Congestion, T3346: timer(2 * lte.Minute)})
		n.move(elsewhere)
		n.sends()
		n.move(lte.TAI{PLMN: abroad, TAC: 1})
		n.sends("AttachRequest")
	})
	run(t, "5.4.2.3 a repeated challenge gets the stored answer until T3416 expires", func(n *network) {
		n.attached()
		m := n.challenge(security.SeparationBit)
		n.protected(m)
		n.env.Run(30*lte.Second - 1)
		n.protected(m)
		n.env.Run(1)
		n.protected(m)
		n.sends("AuthenticationResponse", "AuthenticationResponse", "AuthenticationFailure")
	})
	run(t, "5.4.2.7 three bad challenges bar the cell", func(n *network) {
		n.attaching()
		for range 3 {
			m := n.challenge(security.SeparationBit)
			m.AUTN[15] ^= 1
			n.plain(m)
			nodetest.Equal(t, "cause", sent[*nas.AuthenticationFailure](n).Cause, nas.MACFailure)
		}
		nodetest.Equal(t, "connected", n.connected, false)
		n.sendsAfter(300*lte.Second, "AttachRequest")
	})
	run(t, "5.4.2.7 T3410 rests until a good challenge", func(n *network) {
		n.attaching()
		n.plain(n.challenge(0))
		n.env.Run(19 * lte.Second)
		n.sends("AuthenticationFailure")
		n.authenticate()
		n.sendsAfter(25*lte.Second, "AttachRequest")
	})
	run(t, "5.4.3.5 altered capabilities", func(n *network) {
		n.attaching()
		n.authenticate()
		n.command(n.partial, nas.EIA2, func(m *nas.SecurityModeCommand) { m.ReplayedCapability = nas.Capability{0x80, 0xF0} })
		nodetest.Equal(t, "cause", sent[*nas.SecurityModeReject](n).Cause, nas.UESecurityCapabilitiesMismatch)
	})
	run(t, "5.5.1.2.6 five attempts, T3402, and five more", func(n *network) {
		n.attaching()
		for range 2 {
			for range 4 {
				n.sendsAfter(25*lte.Second, "AttachRequest")
			}
			n.sendsAfter(15*lte.Second+12*lte.Minute, "AttachRequest")
		}
	})
	run(t, "5.5.1.2.6 j a bearer that cannot be used", func(n *network) {
		n.attaching()
		n.secure()
		accept := n.attachAccept()
		accept.ESM[1] = 9 // the PTI
		n.protected(accept)
		n.sends("DetachRequest")
	})
	run(t, "5.5.2.2.4 a detach is sent five times", func(n *network) {
		n.idle()
		nodetest.Equal(t, "detach", n.ue.Detach(), nil)
		n.sends("DetachRequest")
		for range 4 {
			n.sendsAfter(15*lte.Second, "DetachRequest")
		}
		n.env.Run(lte.Hour)
		n.sends()
		n.isIn("deregistered.normal_service")
	})
	run(t, "5.5.3.2.6 a detach and a GUTI wait for the update", func(n *network) {
		n.updating()
		nodetest.Equal(t, "detach", n.ue.Detach(), nil)
		n.protected(&nas.GUTIReallocationCommand{GUTI: testGUTI})
		n.sends()
		n.protected(&nas.TrackingAreaUpdateAccept{GUTI: &testGUTI})
		n.release()
		n.sends("TrackingAreaUpdateComplete", "DetachRequest")
	})
	run(t, "5.5.3.2.6 five updates, then T3402", func(n *network) {
		n.updating()
		for range 4 {
			n.sendsAfter(25*lte.Second, "TrackingAreaUpdateRequest")
		}
		n.sendsAfter(15*lte.Second+12*lte.Minute, "TrackingAreaUpdateRequest")
	})
	run(t, "5.6.1.6 five service requests, then T3325", func(n *network) {
		n.idle()
		for range 5 {
			nodetest.Equal(t, "connect", n.ue.Connect(false), nil)
			n.env.Run(5 * lte.Second)
		}
		nodetest.Equal(t, "the sixth", fmt.Sprint(n.ue.Connect(false)), "T3325 is running")
		n.env.Run(lte.Minute)
		nodetest.Equal(t, "after a minute", n.ue.Connect(false), nil)
	})
	run(t, "5.6.2.2.2 paging by IMSI", func(n *network) {
		n.idle()
		n.ue.Paged(true)
		nodetest.Equal(t, "identity", sent[*nas.AttachRequest](n).Identity, nas.Identity{IMSI: "001010000000001"})
	})
	run(t, "5.2.2.3.5 without a valid USIM, an emergency attach gives the IMEI", func(n *network) {
		n.attached()
		n.protected(&nas.AuthenticationReject{})
		nodetest.Equal(t, "connect", n.ue.Connect(true), nil)
		m := sent[*nas.AttachRequest](n)
		nodetest.Equal(t, "type", m.Type, nas.EmergencyAttach)
		nodetest.Equal(t, "identity", m.Identity, nas.Identity{IMEI: "000100000000010"})
	})
}

func TestClause7(t *testing.T) {
	for name, c := range map[string]struct{ received, answer []byte }{
		"7.2 too short":             {[]byte{0x07}, nil},
		"7.3.1 e a foreign PTI":     {[]byte{0x02, 0x09, 0xD9}, []byte{0x02, 0x09, 0xE8, 47}},
		"7.3.2 j an unknown bearer": {[]byte{0x92, 0x00, 0xCD, 36}, []byte{0x92, 0x00, 0xCE}},
		"7.4 an unknown EMM type":   {[]byte{0x07, 0x7F}, []byte{0x07, 0x60, 97}},
		"7.4 not in this state":     {[]byte{0x07, 0x46}, []byte{0x07, 0x60, 98}},
		"7.5.1 a missing IE":        {[]byte{0x07, 0x55}, []byte{0x07, 0x60, 96}},
		"7.5.3 a a missing IE":      {[]byte{0x62, 0x01, 0xC1}, []byte{0x62, 0x00, 0xC3, 96}},
		"7.6.1 an unknown IE":       {[]byte{0x07, 0x55, 0x04, 0x2F, 0x01, 0x00}, must(nas.Encode(&nas.IdentityResponse{}))},
	} {
		run(t, name, func(n *network) {
			n.attached()
			n.ue.Receive(must(n.context.Protect(nas.Ciphered, c.received)))
			var answer []byte
			for _, pdu := range n.uplink {
				answer = append(answer, pdu[6:]...)
			}
			nodetest.Equal(n.t, "answer", answer, c.answer)
		})
	}
}

func TestAFaultyMessageBeforeSecurity_7_5_1(t *testing.T) {
	run(t, "one that needs no protection is answered", func(n *network) {
		n.powerOn()
		n.sends("AttachRequest")
		n.ue.Receive([]byte{0x07, 0x52, 0x00}) // an AUTHENTICATION REQUEST without RAND and AUTN
		nodetest.Equal(n.t, "cause", sent[*nas.EMMStatus](n).Cause, nas.InvalidMandatoryInformation)
		n.secure()
	})
	run(t, "any other is discarded", func(n *network) {
		n.powerOn()
		n.sends("AttachRequest")
		n.ue.Receive([]byte{0x07, 0x42}) // an empty ATTACH ACCEPT
		n.sends()
	})
}
