name: "TS 36.413 8.12.1.2: nothing to broadcast"
description: >-
  Text needs both a coding scheme and contents. With one or neither and no Warning Type, the
  response has no area list.

network: ../networks/site.yaml

steps:
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4352},
      {id: SerialNumber, value: 0x7010},
      {id: RepetitionPeriod, value: 1},
      {id: NumberofBroadcastRequest, value: 1}]}}}}
  - expect: {node: enb-1, event: send, message: WriteReplaceWarningResponse, ies: {BroadcastCompletedAreaList: absent}}
  - expect_no: {event: broadcast_start, for: 200ms}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4352},
      {id: SerialNumber, value: 0x7010},
      {id: RepetitionPeriod, value: 1},
      {id: NumberofBroadcastRequest, value: 1},
      {id: ConcurrentWarningMessageIndicator, value: "true"}]}}}}
  - expect: {node: enb-1, event: send, message: WriteReplaceWarningResponse, ies: {BroadcastCompletedAreaList: absent}}
  - expect_no: {event: broadcast_start, for: 200ms}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4352},
      {id: SerialNumber, value: 0x7010},
      {id: RepetitionPeriod, value: 1},
      {id: NumberofBroadcastRequest, value: 1},
      {id: DataCodingScheme, value: 0x01},
      {id: ConcurrentWarningMessageIndicator, value: "true"}]}}}}
  - expect: {node: enb-1, event: send, message: WriteReplaceWarningResponse, ies: {BroadcastCompletedAreaList: absent}}
  - expect_no: {event: broadcast_start, for: 200ms}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4352},
      {id: SerialNumber, value: 0x7010},
      {id: RepetitionPeriod, value: 1},
      {id: NumberofBroadcastRequest, value: 1},
      {id: WarningMessageContents, value: &page "01d4f29cde68341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d10004"},
      {id: ConcurrentWarningMessageIndicator, value: "true"}]}}}}
  - expect: {node: enb-1, event: send, message: WriteReplaceWarningResponse, ies: {BroadcastCompletedAreaList: absent}}
  - expect_no: {event: broadcast_start, for: 200ms}
