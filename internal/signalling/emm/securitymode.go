package emm

import (
	"bytes"

	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
)

// changeSecurityMode is 5.4.3.3 and 5.4.3.5.
func (u *UE) changeSecurityMode(m *nas.SecurityModeCommand, pdu nas.PDU) {
	u.challenge.forgetAnswer()
	c := u.commandedContext(m, pdu)
	switch {
	case c == nil:
		u.send(&nas.SecurityModeReject{Cause: nas.SecurityModeRejected})
		return
	case !sameCapability(m.ReplayedCapability, u.capability):
		u.send(&nas.SecurityModeReject{Cause: nas.UESecurityCapabilitiesMismatch})
		return
	}
	if u.emergency { // 5.4.2.7: the network may go on after a failed authentication
		u.challenge.retry.Stop()
		u.resumeGuard()
	}
	u.contexts.activate(c)
	u.connection.secured = true
	u.connection.keyCount = c.Sent

	complete := &nas.SecurityModeComplete{}
	if m.IMEISVRequest != nil && *m.IMEISVRequest&7 == 1 { // 9.9.3.18
		complete.IMEISV = &nas.Identity{IMEISV: u.imeisv()}
	}
	hasRequest := u.state == registeredInitiated || u.state == updateInitiated
	if hasRequest && m.HashMME != nil && !bytes.Equal(m.HashMME, security.HashMME(u.request)) {
		complete.ReplayedMessage = u.request
	}
	u.sendWith(complete, nas.CipheredNewContext)
}

// commandedContext returns the context as the command would leave it, or nil if the command fails its checks.
func (u *UE) commandedContext(m *nas.SecurityModeCommand, pdu nas.PDU) *security.Context {
	if pdu.Header != nas.IntegrityNewContext || m.Integrity == nas.EIA0 && !u.emergency {
		return nil
	}
	named := u.contexts.named(m.KSI)
	if m.KSI == 0 && m.Integrity == nas.EIA0 && m.Ciphering == nas.EEA0 {
		named = security.NewContext(nas.Uplink, 0, security.KASME{}) // the null algorithms use no key
	}
	if named == nil {
		return nil
	}
	c := *named
	if c.Select(m.Integrity, m.Ciphering) != nil {
		return nil
	}
	if _, _, err := c.Open(pdu); err != nil {
		return nil
	}
	return &c
}

// sameCapability takes an octet that is absent as zero (9.9.3.36). The GPRS
// algorithms count only if this request named them: an MME may know them from an earlier one.
func sameCapability(replayed, sent nas.Capability) bool {
	const beforeGPRS = 4
	if len(sent) <= beforeGPRS {
		replayed = replayed[:min(len(replayed), beforeGPRS)]
	}
	return bytes.Equal(bytes.TrimRight(replayed, "\x00"), bytes.TrimRight(sent, "\x00"))
}
