package uerrc

import (
	"math/rand/v2"
	"slices"

	"github.com/pwslab/pwslab/internal/asn1/dedicated"
	"github.com/pwslab/pwslab/internal/asn1/per"
	"github.com/pwslab/pwslab/internal/signalling/access"
	"github.com/pwslab/pwslab/lte"
)

// This file builds the RRC messages that the UE sends (TS 36.331 6.2.2).

type transaction = dedicated.RRCTransactionIdentifier

// must is for messages built here, whose values cannot be out of range.
func must(bytes []byte, err error) []byte {
	if err != nil {
		panic(err)
	}
	return bytes
}

func encodeDCCH(m dedicated.ULDCCHMessageTypeC1) []byte {
	return must(dedicated.AppendULDCCHMessage(nil, &dedicated.ULDCCHMessage{Message: dedicated.ULDCCHMessageType{C1: &m}}))
}

func establishmentCause(c access.Cause) dedicated.EstablishmentCause {
	return dedicated.EstablishmentCause(c)
}

// encodeRequest follows TS 36.331 5.3.3.3.
func encodeRequest(request *access.Request, random *rand.Rand) []byte {
	r8 := &dedicated.RRCConnectionRequestR8IEs{EstablishmentCause: establishmentCause(request.Cause)}
	if id := request.STMSI; id != nil {
		r8.UeIdentity.STMSI = &dedicated.STMSI{Mmec: dedicated.MMEC(id.Code), MTMSI: uint32(id.MTMSI)}
	} else {
		r8.UeIdentity.RandomValue = new(random.Uint64N(1 << 40))
	}
	var m dedicated.RRCConnectionRequest
	m.CriticalExtensions.RrcConnectionRequestR8 = r8
	c1 := &dedicated.ULCCCHMessageTypeC1{RrcConnectionRequest: &m}
	return must(dedicated.AppendULCCCHMessage(nil, &dedicated.ULCCCHMessage{Message: dedicated.ULCCCHMessageType{C1: c1}}))
}

// encodeSetupComplete selects the first PLMN of SIB1.
func encodeSetupComplete(id transaction, request *access.Request, selected lte.PLMN) []byte {
	r8 := &dedicated.RRCConnectionSetupCompleteR8IEs{SelectedPLMNIdentity: 1, DedicatedInfoNAS: request.NAS}
	if g := request.RegisteredMME; g != nil {
		r8.RegisteredMME = &dedicated.RegisteredMME{Mmegi: g.GroupID, Mmec: dedicated.MMEC(g.Code)}
		if g.PLMN != selected {
			r8.RegisteredMME.PlmnIdentity = &dedicated.PLMNIdentity{Mcc: digits(g.PLMN.MCC()), Mnc: digits(g.PLMN.MNC())}
		}
	}
	m := dedicated.RRCConnectionSetupComplete{RrcTransactionIdentifier: id}
	m.CriticalExtensions.C1 = &dedicated.RRCConnectionSetupCompleteCriticalExtensionsC1{RrcConnectionSetupCompleteR8: r8}
	return encodeDCCH(dedicated.ULDCCHMessageTypeC1{RrcConnectionSetupComplete: &m})
}

func digits(s string) (d []dedicated.MCCMNCDigit) {
	for _, c := range []byte(s) {
		d = append(d, dedicated.MCCMNCDigit(min(c-'0', 9)))
	}
	return d
}

func encodeTransfer(pdu dedicated.DedicatedInfoNAS) []byte {
	var r8 dedicated.ULInformationTransferR8IEs
	r8.DedicatedInfoType.DedicatedInfoNAS = &pdu
	var m dedicated.ULInformationTransfer
	m.CriticalExtensions.C1 = &dedicated.ULInformationTransferCriticalExtensionsC1{UlInformationTransferR8: &r8}
	return encodeDCCH(dedicated.ULDCCHMessageTypeC1{UlInformationTransfer: &m})
}

func encodeSecurityComplete(id transaction) []byte {
	m := dedicated.SecurityModeComplete{RrcTransactionIdentifier: id}
	m.CriticalExtensions.SecurityModeCompleteR8 = &dedicated.SecurityModeCompleteR8IEs{}
	return encodeDCCH(dedicated.ULDCCHMessageTypeC1{SecurityModeComplete: &m})
}

func encodeSecurityFailure(id transaction) []byte {
	m := dedicated.SecurityModeFailure{RrcTransactionIdentifier: id}
	m.CriticalExtensions.SecurityModeFailureR8 = &dedicated.SecurityModeFailureR8IEs{}
	return encodeDCCH(dedicated.ULDCCHMessageTypeC1{SecurityModeFailure: &m})
}

func encodeReconfigurationComplete(id transaction) []byte {
	m := dedicated.RRCConnectionReconfigurationComplete{RrcTransactionIdentifier: id}
	m.CriticalExtensions.RrcConnectionReconfigurationCompleteR8 = &dedicated.RRCConnectionReconfigurationCompleteR8IEs{}
	return encodeDCCH(dedicated.ULDCCHMessageTypeC1{RrcConnectionReconfigurationComplete: &m})
}

// encodeCapability answers for E-UTRA, the only radio that the UE has.
func encodeCapability(enquiry *dedicated.UECapabilityEnquiry) []byte {
	var r8 dedicated.UECapabilityInformationR8IEs
	c1 := enquiry.CriticalExtensions.C1
	if c1 != nil && c1.UeCapabilityEnquiryR8 != nil && slices.Contains(c1.UeCapabilityEnquiryR8.UeCapabilityRequest, dedicated.RATTypeEutra) {
		r8.UeCapabilityRATContainerList = dedicated.UECapabilityRATContainerList{{RatType: dedicated.RATTypeEutra, UeCapabilityRATContainer: eutraCapability}}
	}
	m := dedicated.UECapabilityInformation{RrcTransactionIdentifier: enquiry.RrcTransactionIdentifier}
	m.CriticalExtensions.C1 = &dedicated.UECapabilityInformationCriticalExtensionsC1{UeCapabilityInformationR8: &r8}
	return encodeDCCH(dedicated.ULDCCHMessageTypeC1{UeCapabilityInformation: &m})
}

// eutraCapability is the UE-EUTRA-Capability (TS 36.331 6.3.6) of a handset of
// Release 9 and category 3, for the two bands that the cells use. That type is
// too large to be generated for the sake of one value.
var eutraCapability = func() []byte {
	const release9, category, mostBands = 1, 3, 64
	bands := []int64{7, 38}
	w := per.NewWriter(nil, per.Unaligned)
	w.Bits(0, 2) // no featureGroupIndicators, no nonCriticalExtension
	w.Index(release9, 8, true, "accessStratumRelease")
	w.Int(category, 1, 5, "ue-Category")
	w.Bits(0, 2+9) // pdcp-Parameters: no extension, the default number of contexts, and none of the nine ROHC profiles
	w.Bits(0, 2)   // phyLayerParameters: neither feature
	w.Count(len(bands), 1, mostBands, "supportedBandListEUTRA")
	for _, band := range bands {
		w.Int(band, 1, mostBands, "bandEUTRA")
		w.Bool(false) // halfDuplex
	}
	w.Count(len(bands), 1, mostBands, "bandListEUTRA")
	for range bands {
		w.Bool(false) // no interRAT-BandList
		w.Count(len(bands), 1, mostBands, "interFreqBandList")
		for range bands {
			w.Bool(true) // interFreqNeedForGaps
		}
	}
	w.Bits(0, 7) // interRAT-Parameters: no other radio
	return must(w.Finish())
}()
