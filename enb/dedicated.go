package enb

import (
	"github.com/pwslab/pwslab/internal/asn1/dedicated"
	"github.com/pwslab/pwslab/internal/asn1/per"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/s1ap"
)

// This file builds the RRC messages that the eNB sends to one UE (TS 36.331 6.2.2).

type transaction = dedicated.RRCTransactionIdentifier

func encodeCCCH(m dedicated.DLCCCHMessageTypeC1) []byte {
	return must(dedicated.AppendDLCCCHMessage(nil, &dedicated.DLCCCHMessage{Message: dedicated.DLCCCHMessageType{C1: &m}}))
}

func encodeDCCH(m dedicated.DLDCCHMessageTypeC1) []byte {
	return must(dedicated.AppendDLDCCHMessage(nil, &dedicated.DLDCCHMessage{Message: dedicated.DLDCCHMessageType{C1: &m}}))
}

func encodeReject(waitSeconds uint8) []byte {
	var m dedicated.RRCConnectionReject
	m.CriticalExtensions.C1 = &dedicated.RRCConnectionRejectCriticalExtensionsC1{
		RrcConnectionRejectR8: &dedicated.RRCConnectionRejectR8IEs{WaitTime: waitSeconds},
	}
	return encodeCCCH(dedicated.DLCCCHMessageTypeC1{RrcConnectionReject: &m})
}

// defaultSRB has the settings of TS 36.331 9.2.1.
func defaultSRB(id uint8) dedicated.SRBToAddModList {
	return dedicated.SRBToAddModList{{
		SrbIdentity:          id,
		RlcConfig:            &dedicated.SRBToAddModRlcConfig{DefaultValue: &struct{}{}},
		LogicalChannelConfig: &dedicated.SRBToAddModLogicalChannelConfig{DefaultValue: &struct{}{}},
	}}
}

func encodeSetup(id transaction) []byte {
	m := dedicated.RRCConnectionSetup{RrcTransactionIdentifier: id}
	m.CriticalExtensions.C1 = &dedicated.RRCConnectionSetupCriticalExtensionsC1{RrcConnectionSetupR8: &dedicated.RRCConnectionSetupR8IEs{
		RadioResourceConfigDedicated: dedicated.RadioResourceConfigDedicated{
			SrbToAddModList: defaultSRB(1),
			MacMainConfig:   &dedicated.RadioResourceConfigDedicatedMacMainConfig{DefaultValue: &struct{}{}},
		},
	}}
	return encodeCCCH(dedicated.DLCCCHMessageTypeC1{RrcConnectionSetup: &m})
}

func encodeTransfer(pdu dedicated.DedicatedInfoNAS) []byte {
	var r8 dedicated.DLInformationTransferR8IEs
	r8.DedicatedInfoType.DedicatedInfoNAS = &pdu
	var m dedicated.DLInformationTransfer
	m.CriticalExtensions.C1 = &dedicated.DLInformationTransferCriticalExtensionsC1{DlInformationTransferR8: &r8}
	return encodeDCCH(dedicated.DLDCCHMessageTypeC1{DlInformationTransfer: &m})
}

// encodeSecurityMode selects no ciphering, which every UE supports.
func encodeSecurityMode(id transaction, integrity nas.EIA) []byte {
	var r8 dedicated.SecurityModeCommandR8IEs
	r8.SecurityConfigSMC.SecurityAlgorithmConfig = dedicated.SecurityAlgorithmConfig{
		CipheringAlgorithm:     dedicated.CipheringAlgorithmR12Eea0,
		IntegrityProtAlgorithm: dedicated.SecurityAlgorithmConfigIntegrityProtAlgorithm(integrity),
	}
	m := dedicated.SecurityModeCommand{RrcTransactionIdentifier: id}
	m.CriticalExtensions.C1 = &dedicated.SecurityModeCommandCriticalExtensionsC1{SecurityModeCommandR8: &r8}
	return encodeDCCH(dedicated.DLDCCHMessageTypeC1{SecurityModeCommand: &m})
}

func encodeEnquiry(id transaction) []byte {
	m := dedicated.UECapabilityEnquiry{RrcTransactionIdentifier: id}
	m.CriticalExtensions.C1 = &dedicated.UECapabilityEnquiryCriticalExtensionsC1{
		UeCapabilityEnquiryR8: &dedicated.UECapabilityEnquiryR8IEs{UeCapabilityRequest: dedicated.UECapabilityRequest{dedicated.RATTypeEutra}},
	}
	return encodeDCCH(dedicated.DLDCCHMessageTypeC1{UeCapabilityEnquiry: &m})
}

// encodeRadioCapability makes a UERadioAccessCapabilityInformation (TS 36.331
// 10.2.2), which is among the messages between nodes and so is not generated.
func encodeRadioCapability(m *dedicated.UECapabilityInformation) ([]byte, error) {
	information, err := dedicated.AppendUECapabilityInformation(nil, m)
	if err != nil {
		return nil, err
	}
	w := per.NewWriter(nil, per.Unaligned)
	w.Index(0, 2, false, "criticalExtensions") // c1
	w.Index(0, 8, false, "c1")                 // the form of Release 8
	w.Bool(false)                              // no nonCriticalExtension
	w.Octets(information, per.Size{Max: per.Unbounded}, "ue-RadioAccessCapabilityInfo")
	return w.Finish()
}

// The settings of every data radio bearer. They are legal, and nothing uses them.
var (
	drbPDCP = dedicated.PDCPConfig{
		DiscardTimer:      new(dedicated.PDCPConfigDiscardTimerInfinity),
		RlcAM:             &dedicated.PDCPConfigRlcAM{},
		HeaderCompression: dedicated.PDCPConfigHeaderCompression{NotUsed: &struct{}{}},
	}
	drbRLC = dedicated.RLCConfig{Am: &dedicated.RLCConfigAm{
		UlAMRLC: dedicated.ULAMRLC{
			TPollRetransmit: dedicated.TPollRetransmitMs45, PollPDU: dedicated.PollPDUPInfinity,
			PollByte: dedicated.PollByteKBinfinity, MaxRetxThreshold: dedicated.ULAMRLCMaxRetxThresholdT32,
		},
		DlAMRLC: dedicated.DLAMRLC{TReordering: dedicated.TReorderingMs35, TStatusProhibit: dedicated.TStatusProhibitMs0},
	}}
	drbChannel = dedicated.LogicalChannelConfig{UlSpecificParameters: &dedicated.LogicalChannelConfigUlSpecificParameters{
		Priority:            13,
		PrioritisedBitRate:  dedicated.LogicalChannelConfigUlSpecificParametersPrioritisedBitRateInfinity,
		BucketSizeDuration:  dedicated.LogicalChannelConfigUlSpecificParametersBucketSizeDurationMs100,
		LogicalChannelGroup: new(uint8(3)),
	}}
)

// encodeReconfiguration adds SRB2 and a data radio bearer for each E-RAB (TS 36.331 5.3.5).
func encodeReconfiguration(id transaction, erabs []s1ap.ERABID, pdus []dedicated.DedicatedInfoNAS) []byte {
	const firstChannel = 3
	resources := &dedicated.RadioResourceConfigDedicated{SrbToAddModList: defaultSRB(2)}
	for i, erab := range erabs {
		resources.DrbToAddModList = append(resources.DrbToAddModList, dedicated.DRBToAddMod{
			EpsBearerIdentity: new(uint8(erab)), DrbIdentity: dedicated.DRBIdentity(i + 1), LogicalChannelIdentity: new(uint8(firstChannel + i)),
			PdcpConfig: &drbPDCP, RlcConfig: &drbRLC, LogicalChannelConfig: &drbChannel,
		})
	}
	m := dedicated.RRCConnectionReconfiguration{RrcTransactionIdentifier: id}
	m.CriticalExtensions.C1 = &dedicated.RRCConnectionReconfigurationCriticalExtensionsC1{
		RrcConnectionReconfigurationR8: &dedicated.RRCConnectionReconfigurationR8IEs{DedicatedInfoNASList: pdus, RadioResourceConfigDedicated: resources},
	}
	return encodeDCCH(dedicated.DLDCCHMessageTypeC1{RrcConnectionReconfiguration: &m})
}

func encodeRelease(id transaction, cause dedicated.ReleaseCause) []byte {
	m := dedicated.RRCConnectionRelease{RrcTransactionIdentifier: id}
	m.CriticalExtensions.C1 = &dedicated.RRCConnectionReleaseCriticalExtensionsC1{
		RrcConnectionReleaseR8: &dedicated.RRCConnectionReleaseR8IEs{ReleaseCause: cause},
	}
	return encodeDCCH(dedicated.DLDCCHMessageTypeC1{RrcConnectionRelease: &m})
}
