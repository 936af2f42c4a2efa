name: "TS 36.413 8.12.1.2: a Warning Type alone is SIB10"
description: >-
  It is due whatever the period and the count, here both 0. Warning Security Information is taken,
  and leaves SIB10 as it is.
accept: {clause: TS 36.413 8.12.1.2, roles: [enb]}

network: ../networks/site.yaml

steps:
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4352},
      {id: SerialNumber, value: 0x7010},
      {id: RepetitionPeriod, value: 0},
      {id: NumberofBroadcastRequest, value: 0},
      {id: WarningType, value: "0180"}]}}}}
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      ies:
        BroadcastCompletedAreaList:
          cellID-Broadcast: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
  - expect: {node: ue-1, event: paging, etws: true, cmas: false}
  - expect: {node: ue-1, event: sib1, scheduled: [10]}
  - expect: {node: ue-1, event: sib10, type: earthquake, hex: &sib10 "0020110070100180"}
  - expect: {node: ue-1, event: alert, kind: primary, type: earthquake}
  - expect_no: {node: ue-1, event: alert, for: 500ms}
  - expect: {node: cell-1, event: broadcast_end, sib: 10, reason: done}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4352},
      {id: SerialNumber, value: 0x7010},
      {id: RepetitionPeriod, value: 0},
      {id: NumberofBroadcastRequest, value: 0},
      {id: WarningType, value: "0180"},
      {id: WarningSecurityInfo, value: "5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a"}]}}}}
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      ies:
        BroadcastCompletedAreaList:
          cellID-Broadcast: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
  - expect: {node: ue-1, event: sib10, hex: *sib10}
