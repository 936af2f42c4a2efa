package emm

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
)

var askIMEI = &nas.IdentityRequest{Type: nas.IdentityIMEI}

// fourMoreAttempts lets the attach attempt counter go from 1 to 5.
func (n *network) fourMoreAttempts() {
	n.release()
	for range 4 {
		n.sendsAfter(10*lte.Second, "AttachRequest")
		n.release()
	}
}

// useUpDownlinkCount has the UE accept the last NAS COUNT, in a request that it should answer.
func (n *network) useUpDownlinkCount() {
	n.context.Sent = security.MaxCount - 1
	n.ue.contexts.current().Received = n.context.Sent
	n.protected(&nas.EMMInformation{})
	n.protected(askIMEI)
}

// Each transcript holds the UE to one security requirement, and is named after the defect that breaks it.
var requirements = map[DefectName]func(n *network){
	"keeps_deleted_key": func(n *network) {
		n.requestingService()
		n.plain(&nas.ServiceReject{Cause: nas.UEIdentityCannotBeDerived})
		n.release()
		nodetest.Equal(n.t, "KSI", sent[*nas.AttachRequest](n).KSI, nas.NoKey)
	},
	"keeps_old_context": func(n *network) {
		n.attached()
		old := n.context
		n.secure()
		n.ue.Receive(n.protect(old, nas.Ciphered, askIMEI))
		n.sends()
		n.command(old, nas.EIA2, nil)
		n.sends("SecurityModeReject")
	},
	"keeps_context_in_emergency": func(n *network) {
		n.inEmergency()
		n.command(n.partial, nas.EIA2, nil)
		n.sends("SecurityModeReject")
	},
	"keeps_stored_context": func(n *network) {
		n.attached()
		n.ue.PowerOff()
		n.sends("DetachRequest")
		n.Abort()
		n.powerOn()
		nodetest.Equal(n.t, "KSI after switching off", sent[*nas.AttachRequest](n).KSI, n.ksi)
		n.ue.PowerCut()
		n.Abort()
		n.powerOn()
		nodetest.Equal(n.t, "KSI after a power cut", sent[*nas.AttachRequest](n).KSI, nas.NoKey)
	},
	"accepts_replay": func(n *network) {
		n.attached()
		request := n.protect(n.context, nas.Ciphered, askIMEI)
		n.ue.Receive(request)
		n.ue.Receive(request)
		n.sends("IdentityResponse")
	},
	"sends_after_wrap_around": func(n *network) {
		n.attached()
		n.useUpDownlinkCount()
		n.sends()
		nodetest.Equal(n.t, "connected", n.connected, false)
	},
	"keeps_key_after_wrap_around": func(n *network) {
		n.attached()
		n.useUpDownlinkCount()
		n.ue.Paged(false)
		nodetest.Equal(n.t, "KSI", sent[*nas.TrackingAreaUpdateRequest](n).KSI, nas.NoKey)
	},
	"releases_at_null_wrap_around": func(n *network) {
		n.inEmergency()
		n.useUpDownlinkCount()
		n.protected(askIMEI)
		n.sends("IdentityResponse", "IdentityResponse")
	},
	"accepts_plain_before_security": func(n *network) {
		n.attaching()
		for _, m := range []nas.Message{askIMEI, n.attachAccept(), &nas.GUTIReallocationCommand{GUTI: testGUTI}, &nas.ESMInformationRequest{}} {
			n.plain(m)
		}
		n.sends()
		n.plain(&nas.IdentityRequest{Type: nas.IdentityIMSI})
		n.sends("IdentityResponse")
	},
	"accepts_bad_mac": func(n *network) {
		n.attached()
		request := n.protect(n.context, nas.Ciphered, askIMEI)
		request[1] ^= 1
		n.ue.Receive(request)
		n.sends()
	},
	"accepts_plain_after_security": func(n *network) {
		n.attached()
		n.plain(&nas.IdentityRequest{Type: nas.IdentityIMSI})
		n.sends()
	},
	"accepts_unciphered": func(n *network) {
		n.attached()
		n.ue.Receive(n.protect(n.context, nas.Integrity, askIMEI))
		n.sends()
	},
	"ignores_separation_bit": func(n *network) {
		n.attaching()
		n.plain(n.challenge(0))
		nodetest.Equal(n.t, "cause", sent[*nas.AuthenticationFailure](n).Cause, nas.NonEPSAuthenticationUnacceptable)
	},
	"ignores_sqn": func(n *network) {
		n.attaching()
		stale := n.challenge(security.SeparationBit)
		n.authenticate()
		n.plain(stale)
		failure := sent[*nas.AuthenticationFailure](n)
		nodetest.Equal(n.t, "cause", failure.Cause, nas.SynchFailure)
		nodetest.Equal(n.t, "the USIM's SQN", must(testKeys.OpenAUTS(stale.RAND, *failure.AUTS)), n.sqn)
	},
	"ignores_hash_mme": func(n *network) {
		n.powerOn()
		request := n.uplink[0]
		n.sends("AttachRequest")
		n.authenticate()
		n.command(n.partial, nas.EIA2, func(m *nas.SecurityModeCommand) { m.HashMME = security.HashMME(request) })
		nodetest.Equal(n.t, "replayed", sent[*nas.SecurityModeComplete](n).ReplayedMessage, nil)
		n.command(n.partial, nas.EIA2, func(m *nas.SecurityModeCommand) { m.HashMME = make([]byte, 8) })
		nodetest.Equal(n.t, "replayed", sent[*nas.SecurityModeComplete](n).ReplayedMessage, request)
	},
	"accepts_eia0": func(n *network) {
		n.attaching()
		n.authenticate()
		n.command(n.partial, nas.EIA0, nil)
		n.sends("SecurityModeReject")
	},
	"trusts_plain_t3402": func(n *network) {
		n.attaching()
		n.plain(&nas.AttachReject{Cause: nas.NetworkFailure, T3402: timer(lte.Minute)})
		n.fourMoreAttempts()
		n.sendsAfter(12*lte.Minute, "AttachRequest")
	},
	"ignores_t3402": func(n *network) {
		n.attaching()
		n.secure()
		n.protected(&nas.AttachReject{Cause: nas.NetworkFailure, T3402: timer(lte.Minute)})
		n.fourMoreAttempts()
		n.sendsAfter(lte.Minute, "AttachRequest")
	},
	"trusts_plain_reject": func(n *network) {
		for _, cause := range []nas.EMMCause{3, 6, 7, 8, 11, 12, 13, 14, 15, 35} {
			n.attaching()
			n.plain(&nas.AttachReject{Cause: cause})
			n.release()
			n.sendsBetween(30*lte.Minute, 60*lte.Minute, "AttachRequest")
			n.ue.PowerCut()
			n.Abort()
		}
	},
	"trusts_plain_authentication_reject": func(n *network) {
		n.attaching()
		n.plain(&nas.AuthenticationReject{})
		n.isIn("deregistered.no_imsi")
		n.sendsBetween(30*lte.Minute, 60*lte.Minute, "AttachRequest")
	},
	"accepts_plain_attach_reject_25": func(n *network) {
		n.attaching()
		n.plain(&nas.AttachReject{Cause: nas.NotAuthorizedForCSG})
		n.sendsAfter(25*lte.Second, "AttachRequest")
	},
	"trusts_plain_attach_t3346": func(n *network) {
		n.attaching()
		n.plain(&nas.AttachReject{Cause: nas.Congestion, T3346: timer(lte.Minute)})
		n.release()
		n.sendsBetween(15*lte.Minute, 30*lte.Minute, "AttachRequest")
	},
	"accepts_plain_update_reject_25": func(n *network) {
		n.updating()
		n.plain(&nas.TrackingAreaUpdateReject{Cause: nas.NotAuthorizedForCSG})
		n.sendsAfter(25*lte.Second, "TrackingAreaUpdateRequest")
	},
	"trusts_plain_update_t3346": func(n *network) {
		n.updating()
		n.plain(&nas.TrackingAreaUpdateReject{Cause: nas.Congestion, T3346: timer(lte.Minute)})
		n.release()
		n.sendsBetween(15*lte.Minute, 30*lte.Minute, "TrackingAreaUpdateRequest")
	},
	"accepts_plain_service_reject_25": func(n *network) {
		n.requestingService()
		n.plain(&nas.ServiceReject{Cause: nas.NotAuthorizedForCSG})
		n.plain(&nas.ServiceReject{Cause: nas.RedirectionTo5GCNRequired})
		n.isIn("service_request_initiated")
	},
	"trusts_plain_service_t3346": func(n *network) {
		n.requestingService()
		n.plain(&nas.ServiceReject{Cause: nas.Congestion, T3346: timer(lte.Minute)})
		n.release()
		for _, c := range []struct {
			wait    lte.Duration
			allowed bool
		}{{15*lte.Minute - 1, false}, {15*lte.Minute + 1, true}} {
			n.env.Run(c.wait)
			nodetest.Equal(n.t, "may connect", n.ue.Connect(false) == nil, c.allowed)
		}
		n.sends("ServiceRequest")
	},
}

func TestTheUEMeetsEachSecurityRequirement(t *testing.T) {
	for _, d := range Defects {
		run(t, d.Clause+" "+string(d.Name), requirements[d.Name])
	}
}

// failure ends a transcript at its first complaint.
type failure string

type failing struct{}

func (failing) Helper()                           {}
func (failing) Fatalf(format string, args ...any) { panic(failure(fmt.Sprintf(format, args...))) }

func complaint(transcript func(*network), defect DefectName) (text failure) {
	defer func() {
		if r := recover(); r != nil {
			text = r.(failure)
		}
	}()
	transcript(newNetwork(failing{}, defect))
	return ""
}

func TestEachDefectBreaksItsRequirementAndStillAttaches(t *testing.T) {
	for _, d := range Defects {
		if complaint(requirements[d.Name], d.Name) == "" {
			t.Errorf("a UE that %s passes", d.Does)
		}
		if text := complaint((*network).requestingService, d.Name); text != "" {
			t.Errorf("%s: %s", d.Name, text)
		}
	}
}

func TestTheManualListsEachDefect(t *testing.T) {
	page := string(must(os.ReadFile("../../../docs/ue-registration.md")))
	for _, d := range Defects {
		if row := fmt.Sprintf("| `%s` | %s | %s |", d.Name, d.Clause, d.Does); !strings.Contains(page, row) {
			t.Errorf("docs/ue-registration.md lacks the row %s", row)
		}
	}
}
