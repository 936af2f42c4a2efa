package double

import (
	"encoding/binary"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/asn1/ap"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

// These are faults that have been seen in other people's MMEs.

func (m *Message) isFromMME(protocol node.Protocol, names ...string) bool {
	return m.FromMME && m.Protocol == protocol && slices.Contains(names, m.Name)
}

func (m *Message) drop(ids ...ap.ID) {
	m.EditIEs(func(ies []ap.RawIE) []ap.RawIE {
		return slices.DeleteFunc(ies, func(ie ap.RawIE) bool { return slices.Contains(ids, ie.ID) })
	})
}

func (m *Message) change(id ap.ID, change func(value []byte) []byte) {
	m.EditIEs(func(ies []ap.RawIE) []ap.RawIE {
		for i := range ies {
			if ies[i].ID == id {
				ies[i].Value = change(ies[i].Value)
			}
		}
		return ies
	})
}

// MisorderedIndications relays Restart and Failure Indications with their IEs in reverse.
func MisorderedIndications(m *Message) {
	if m.isFromMME(node.SBcAP, "PWSRestartIndication", "PWSFailureIndication") {
		m.EditIEs(func(ies []ap.RawIE) []ap.RawIE {
			slices.Reverse(ies)
			return ies
		})
	}
}

// AlignedCellIdentities pads each 28-bit cell identity in an indication to whole octets.
func AlignedCellIdentities(m *Message) {
	report := scheduledIn(m)
	if report == nil || len(report.CellIdBroadcastList) == 0 {
		return
	}
	const onlyCellList = 0x40
	value := binary.BigEndian.AppendUint16([]byte{onlyCellList}, uint16(len(report.CellIdBroadcastList)-1))
	for _, item := range report.CellIdBroadcastList {
		value = append(append(value, 0), item.ECGI.PLMNidentity[:]...)
		value = binary.BigEndian.AppendUint32(value, uint32(item.ECGI.CellID)<<4)
	}
	m.change(sbcap.IDBroadcastScheduledAreaList, func([]byte) []byte { return value })
}

func scheduledIn(m *Message) *sbcap.BroadcastScheduledAreaList {
	if !m.isFromMME(node.SBcAP, "WriteReplaceWarningIndication") {
		return nil
	}
	decoded, _ := sbcap.Decode(m.PDU) // pwslab's MME wrote it
	return decoded.(*sbcap.WriteReplaceWarningIndication).BroadcastScheduledAreaList
}

// OnlyCellReports sends an indication without a list if the eNBs answered by tracking area or emergency area.
func OnlyCellReports(m *Message) {
	if report := scheduledIn(m); report != nil && len(report.CellIdBroadcastList) == 0 {
		m.drop(sbcap.IDBroadcastScheduledAreaList)
	}
}

// TimeToWaitWithoutExtensionBit begins the value one bit early.
func TimeToWaitWithoutExtensionBit(m *Message) {
	if m.isFromMME(node.S1AP, "S1SetupFailure", "ENBConfigurationUpdateFailure") {
		m.change(s1ap.IDTimeToWait, func(value []byte) []byte { return []byte{value[0] << 1} })
	}
}

// StopAllAsPlainKill leaves Kill-all out.
func StopAllAsPlainKill(m *Message) {
	if m.isFromMME(node.S1AP, "KillRequest") {
		m.drop(s1ap.IDKillAllWarningMessages)
	}
}

// NoLaterIEs drops the Extended Repetition Period and the Warning Area Coordinates.
func NoLaterIEs(m *Message) {
	if m.isFromMME(node.S1AP, "WriteReplaceWarningRequest") {
		m.drop(s1ap.IDExtendedRepetitionPeriod, s1ap.IDWarningAreaCoordinates)
	}
}

// Period4096 forwards a period that S1AP cannot hold.
func Period4096(m *Message) {
	if m.isFromMME(node.S1AP, "WriteReplaceWarningRequest") {
		m.change(s1ap.IDRepetitionPeriod, func(value []byte) []byte {
			if binary.BigEndian.Uint16(value) == 4095 {
				return binary.BigEndian.AppendUint16(nil, 4096)
			}
			return value
		})
	}
}

// NoUnknownOrEmptyLists drops the Unknown Tracking Area List and the Broadcast Empty Area List.
func NoUnknownOrEmptyLists(m *Message) {
	if m.FromMME && m.Protocol == node.SBcAP {
		m.drop(sbcap.IDUnknownTrackingAreaList, sbcap.IDBroadcastEmptyAreaList)
	}
}

// IndicationsOnlyToAsker sends area indications only to the CBC that made the last request.
func IndicationsOnlyToAsker() Fault {
	asker := 0
	return func(m *Message) {
		if m.Protocol == node.SBcAP && strings.HasSuffix(m.Name, "Request") {
			asker = m.Link
		}
		if m.isFromMME(node.SBcAP, "WriteReplaceWarningIndication", "StopWarningIndication") && m.Link != asker {
			m.PDU = nil
		}
	}
}

// DiagnosticsWithoutIEs leaves the list of IEs out of an Error Indication's Criticality Diagnostics.
func DiagnosticsWithoutIEs(m *Message) {
	if !m.isFromMME(node.SBcAP, "ErrorIndication") {
		return
	}
	decoded, _ := sbcap.Decode(m.PDU) // pwslab's MME wrote it
	if diagnostics := decoded.(*sbcap.ErrorIndication).CriticalityDiagnostics; diagnostics != nil {
		diagnostics.IECriticalityDiagnostics = nil
		m.PDU = must(sbcap.Encode(decoded))
	}
}

// DiagnosticsCutShort drops the last octet of a response's Criticality Diagnostics.
func DiagnosticsCutShort(m *Message) {
	if m.isFromMME(node.SBcAP, "WriteReplaceWarningResponse", "StopWarningResponse") {
		m.change(sbcap.IDCriticalityDiagnostics, func(value []byte) []byte { return value[:len(value)-1] })
	}
}

// AnswersErrorIndications answers a CBC's Error Indication with one.
func AnswersErrorIndications(m *Message) {
	if !m.FromMME && m.Protocol == node.SBcAP && len(m.PDU) > 1 && ap.ProcedureCode(m.PDU[1]) == sbcap.ProcedureErrorIndication {
		m.Reply = must(sbcap.Encode(&sbcap.ErrorIndication{Cause: new(sbcap.CauseTransferSyntaxError)}))
	}
}

// OnlyMacroIDs refuses the S1 Setup of an eNB with another kind of ID.
func OnlyMacroIDs(m *Message) {
	if m.Name != "S1SetupRequest" {
		return
	}
	decoded, _ := s1ap.Decode(m.PDU) // what does not decode is left to the MME
	if setup, ok := decoded.(*s1ap.S1SetupRequest); ok && setup.GlobalENBID.ENBID.MacroENBID == nil {
		m.PDU = nil
		m.Reply = must(s1ap.Encode(&s1ap.S1SetupFailure{Cause: s1ap.Cause{Protocol: new(s1ap.CauseProtocolSemanticError)}}))
	}
}

// The rest are not faults, but ways in which a correct MME may differ from pwslab's.

// OtherCauses refuses faulty requests with the causes 5 and 6, in place of 16 and 17.
func OtherCauses(m *Message) {
	if m.FromMME && m.Protocol == node.SBcAP {
		m.change(sbcap.IDCause, func(value []byte) []byte {
			switch sbcap.Cause(value[0]) {
			case sbcap.CauseAbstractSyntaxErrorReject:
				return []byte{byte(sbcap.CauseMissingMandatoryElement)}
			case sbcap.CauseAbstractSyntaxErrorIgnoreAndNotify:
				return []byte{byte(sbcap.CauseUnrecognisedMessage)}
			default:
				return value
			}
		})
	}
}

// NoIndications never sends the optional area indications.
func NoIndications(m *Message) {
	if m.isFromMME(node.SBcAP, "WriteReplaceWarningIndication", "StopWarningIndication") {
		m.PDU = nil
	}
}
