name: "TS 36.413 10.3.4.2: notify, in a request"
description: >-
  The request is carried out, with a failure message or without, and its response reports the IE.
accept: {clause: TS 36.413 10.3.4.2, roles: [mme, enb]}

network: ../networks/site.yaml

steps:
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: S1Setup, value: {protocolIEs: [
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 1}}},
      {id: SupportedTAs, value: [{tAC: 1, broadcastPLMNs: [00F110]}, {tAC: 2, broadcastPLMNs: [00F110]}]},
      {id: DefaultPagingDRX, value: v32},
      {id: 999, criticality: notify, value: "00"}]}}}}
  - expect:
      node: enb-1
      event: recv
      message: S1SetupResponse
      ies:
        CriticalityDiagnostics:
          procedureCode: absent
          triggeringMessage: absent
          iEsCriticalityDiagnostics: [{iECriticality: notify, iE-ID: 999, typeOfError: not-understood}]
      choice: [procedureCode, triggeringMessage]
  - expect_no: {event: send, message: ErrorIndication, for: 100ms, choice: all}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4352},
      {id: SerialNumber, value: 0x7010},
      {id: RepetitionPeriod, value: 1},
      {id: NumberofBroadcastRequest, value: 60},
      {id: WarningType, value: "0180"},
      {id: DataCodingScheme, value: 0x01},
      {id: WarningMessageContents, value: "01d4f29cde68341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d10004"},
      {id: 999, criticality: notify, value: "00"}]}}}}
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      ies:
        BroadcastCompletedAreaList:
          cellID-Broadcast: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
        CriticalityDiagnostics:
          procedureCode: absent
          triggeringMessage: absent
          iEsCriticalityDiagnostics: [{iECriticality: notify, iE-ID: 999, typeOfError: not-understood}]
      choice: [procedureCode, triggeringMessage]
  - expect: {node: ue-1, event: alert, kind: primary, type: earthquake}
  - expect_no: {event: send, message: ErrorIndication, for: 100ms, choice: all}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: Kill, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4352},
      {id: SerialNumber, value: 0x7010},
      {id: 999, criticality: notify, value: "00"}]}}}}
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      ies:
        BroadcastCancelledAreaList:
          cellID-Cancelled: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
        CriticalityDiagnostics:
          procedureCode: absent
          triggeringMessage: absent
          iEsCriticalityDiagnostics: [{iECriticality: notify, iE-ID: 999, typeOfError: not-understood}]
      choice: [procedureCode, triggeringMessage]
  - expect_no: {event: send, message: ErrorIndication, for: 100ms, choice: all}
