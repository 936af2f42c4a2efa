name: "TS 36.413 8.12.1.2: a Warning Type with the concurrent indicator"
description: >-
  The standard leaves this open. SIB10 is still owed, and any text goes in SIB12.
accept: {clause: TS 36.413 8.12.1.2, roles: [enb]}

network: ../networks/site.yaml

steps:
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4352},
      {id: SerialNumber, value: 0x7010},
      {id: RepetitionPeriod, value: 1},
      {id: NumberofBroadcastRequest, value: 1},
      {id: WarningType, value: "0180"},
      {id: DataCodingScheme, value: 0x01},
      {id: WarningMessageContents, value: &page "01d4f29cde68341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d10004"},
      {id: ConcurrentWarningMessageIndicator, value: "true"}]}}}}
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      ies:
        BroadcastCompletedAreaList:
          cellID-Broadcast: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
  - expect: {node: ue-1, event: paging, etws: true, cmas: true}
  - expect: {node: ue-1, event: sib1, scheduled: [10, 12]}
  - expect: {node: ue-1, event: alert, kind: primary, type: earthquake}
  - expect: {node: ue-1, event: alert, kind: cmas, text: Test}
  - expect_no: {event: broadcast_start, sib: 11, for: 200ms}

  # Without text.
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4352},
      {id: SerialNumber, value: 0x7020},
      {id: RepetitionPeriod, value: 1},
      {id: NumberofBroadcastRequest, value: 1},
      {id: WarningType, value: "0180"},
      {id: ConcurrentWarningMessageIndicator, value: "true"}]}}}}
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      ies:
        BroadcastCompletedAreaList:
          cellID-Broadcast: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
  - expect: {event: broadcast_start, sib: 10, serial: 0x7020, count: 3}
  - expect_no: {event: broadcast_start, for: 200ms}
