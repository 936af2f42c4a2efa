package uerrc

import (
	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/asn1/dedicated"
	"github.com/pwslab/pwslab/internal/signalling/access"
	"github.com/pwslab/pwslab/internal/signalling/srb"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/node"
)

// Receive takes a message from a link. It ignores what it cannot read or does not expect (TS 36.331 5.7).
func (r *RRC) Receive(link node.Link, pdu []byte) {
	if r.Link() != link {
		return
	}
	switch in, ok := r.conn.bearers.Unwrap(pdu); {
	case !ok:
	case in.Bearer == srb.SRB0 && !r.Connected():
		r.receiveCCCH(in.RRC)
	case in.Bearer != srb.SRB0 && r.Connected():
		r.receiveDCCH(&in)
	}
}

func (r *RRC) receiveCCCH(message []byte) {
	r.log(node.RRCRecv, codec.DLCCCH, message, "")
	decoded, err := dedicated.DecodeDLCCCHMessage(message)
	if err != nil || decoded.Message.C1 == nil {
		return
	}
	switch m := decoded.Message.C1; {
	case m.RrcConnectionSetup != nil:
		r.setUp(m.RrcConnectionSetup)
	case m.RrcConnectionReject != nil: // TS 36.331 5.3.3.8
		if c1 := m.RrcConnectionReject.CriticalExtensions.C1; c1 != nil && c1.RrcConnectionRejectR8 != nil {
			r.barred = r.env.Now().Add(lte.Duration(c1.RrcConnectionRejectR8.WaitTime) * lte.Second)
		}
		r.fail("rejected")
	}
}

// setUp follows TS 36.331 5.3.3.4.
func (r *RRC) setUp(m *dedicated.RRCConnectionSetup) {
	c := r.conn
	request := c.request
	c.request = nil
	c.t300.Stop()
	r.emitState(node.StateConnected, "")
	r.send(srb.SRB1, encodeSetupComplete(m.RrcTransactionIdentifier, request, r.cell.TAI.PLMN), "")
	for _, pdu := range c.waiting {
		r.Send(pdu)
	}
	c.waiting = nil
	if r.off {
		r.leave(whyOff)
	} else {
		r.nas.Established()
	}
}

func (r *RRC) receiveDCCH(in *srb.Message) {
	decoded, err := dedicated.DecodeDLDCCHMessage(in.RRC)
	m := &dedicated.DLDCCHMessageTypeC1{}
	if err == nil && decoded.Message.C1 != nil {
		m = decoded.Message.C1
	}
	cause := ""
	if m.RrcConnectionRelease != nil {
		cause = releaseCause(m.RrcConnectionRelease).String()
	}
	r.log(node.RRCRecv, codec.DLDCCH, in.RRC, cause)
	switch {
	case !r.conn.bearers.Intact(in): // TS 36.331 5.3.7.2
		r.fail("a message failed the integrity check")
	case m.DlInformationTransfer != nil:
		r.receiveNAS(m.DlInformationTransfer)
	case m.SecurityModeCommand != nil && !r.conn.bearers.Secured():
		r.startSecurity(m.SecurityModeCommand, in)
	case m.UeCapabilityEnquiry != nil: // TS 36.331 5.6.3
		r.send(srb.SRB1, encodeCapability(m.UeCapabilityEnquiry), "")
	case m.RrcConnectionReconfiguration != nil:
		r.reconfigure(m.RrcConnectionReconfiguration)
	case m.RrcConnectionRelease == nil:
	case releaseCause(m.RrcConnectionRelease) == dedicated.ReleaseCauseLoadBalancingTAUrequired:
		r.release(access.LoadBalancing, "released for load balancing")
	default: // TS 36.331 5.3.8.3 lets it leave as soon as the message is acknowledged
		r.release(access.Normal, "released")
	}
}

func releaseCause(m *dedicated.RRCConnectionRelease) dedicated.ReleaseCause {
	if c1 := m.CriticalExtensions.C1; c1 != nil && c1.RrcConnectionReleaseR8 != nil {
		return c1.RrcConnectionReleaseR8.ReleaseCause
	}
	return dedicated.ReleaseCauseOther
}

// receiveNAS follows TS 36.331 5.6.1.
func (r *RRC) receiveNAS(m *dedicated.DLInformationTransfer) {
	c1 := m.CriticalExtensions.C1
	if c1 == nil || c1.DlInformationTransferR8 == nil {
		return
	}
	if pdu := c1.DlInformationTransferR8.DedicatedInfoType.DedicatedInfoNAS; pdu != nil {
		r.nas.Receive(*pdu)
	}
}

// startSecurity follows TS 36.331 5.3.4.3. The command proves that the eNB has the same KeNB.
func (r *RRC) startSecurity(m *dedicated.SecurityModeCommand, in *srb.Message) {
	c1 := m.CriticalExtensions.C1
	if c1 == nil || c1.SecurityModeCommandR8 == nil {
		return
	}
	algorithms := c1.SecurityModeCommandR8.SecurityConfigSMC.SecurityAlgorithmConfig
	bearers := &r.conn.bearers
	key, ok := r.nas.KeNB()
	ok = ok && algorithms.CipheringAlgorithm == dedicated.CipheringAlgorithmR12Eea0 && algorithms.IntegrityProtAlgorithm <= dedicated.SecurityAlgorithmConfigIntegrityProtAlgorithmEia3V1130
	if ok && bearers.Secure(nas.EIA(algorithms.IntegrityProtAlgorithm), key) == nil && bearers.Intact(in) {
		r.send(srb.SRB1, encodeSecurityComplete(m.RrcTransactionIdentifier), "")
		return
	}
	bearers.Unsecure()
	r.send(srb.SRB1, encodeSecurityFailure(m.RrcTransactionIdentifier), "")
}

// reconfigure follows TS 36.331 5.3.5.3. Bearers without security are a failure (5.3.1.1, 5.3.5.5).
func (r *RRC) reconfigure(m *dedicated.RRCConnectionReconfiguration) {
	c1 := m.CriticalExtensions.C1
	if c1 == nil || c1.RrcConnectionReconfigurationR8 == nil {
		return
	}
	c, r8 := r.conn, c1.RrcConnectionReconfigurationR8
	addsDRB := false
	if resources := r8.RadioResourceConfigDedicated; resources != nil {
		addsDRB = len(resources.DrbToAddModList) > 0
		for _, bearer := range resources.SrbToAddModList {
			c.hasSRB2 = c.hasSRB2 || srb.ID(bearer.SrbIdentity) == srb.SRB2
		}
	}
	if (addsDRB || c.hasSRB2) && !c.bearers.Secured() {
		r.fail("bearers were set up without security")
		return
	}
	r.send(srb.SRB1, encodeReconfigurationComplete(m.RrcTransactionIdentifier), "")
	if addsDRB {
		r.nas.BearersUp()
	}
	for _, pdu := range r8.DedicatedInfoNASList {
		if r.conn == c { // the NAS may have ended it meanwhile
			r.nas.Receive(pdu)
		}
	}
}
