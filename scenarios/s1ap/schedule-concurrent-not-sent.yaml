name: "TS 36.413 8.12.1.3: periods and counts that send no SIB12"
description: >-
  A period of 0 needs a count of 1.
accept: {clause: TS 36.413 8.12.1.3, roles: [enb]}

network: ../networks/site.yaml

steps:
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4371},
      {id: SerialNumber, value: 0x7010},
      {id: RepetitionPeriod, value: 0},
      {id: NumberofBroadcastRequest, value: 0},
      {id: DataCodingScheme, value: 0x01},
      {id: WarningMessageContents, value: &page "01d4f29cde68341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d10004"},
      {id: ConcurrentWarningMessageIndicator, value: "true"}]}}}}
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      ies: {BroadcastCompletedAreaList: absent}
      choice: [BroadcastCompletedAreaList]
  - expect_no: {event: broadcast_start, for: 200ms}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: Kill, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4371},
      {id: SerialNumber, value: 0x7010}]}}}}
  - expect: {node: enb-1, event: send, message: KillResponse, ies: {BroadcastCancelledAreaList: absent}}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4371},
      {id: SerialNumber, value: 0x7010},
      {id: RepetitionPeriod, value: 0},
      {id: NumberofBroadcastRequest, value: 3},
      {id: DataCodingScheme, value: 0x01},
      {id: WarningMessageContents, value: *page},
      {id: ConcurrentWarningMessageIndicator, value: "true"}]}}}}
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      ies: {BroadcastCompletedAreaList: absent}
      choice: [BroadcastCompletedAreaList]
  - expect_no: {event: broadcast_start, for: 200ms}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: Kill, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4371},
      {id: SerialNumber, value: 0x7010}]}}}}
  - expect: {node: enb-1, event: send, message: KillResponse, ies: {BroadcastCancelledAreaList: absent}}
