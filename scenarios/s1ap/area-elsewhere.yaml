name: "TS 23.041 9.1.3.4.2: a warning for the cell of another eNB"
description: >-
  The eNB answers, and broadcasts nowhere.
accept: {clause: TS 23.041 9.1.3.4.2, roles: [enb]}

network: ../networks/site.yaml

steps:
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4371},
      {id: SerialNumber, value: 0x4010},
      {id: WarningAreaList, value: {cellIDList: [{pLMNidentity: 00F110, cell-ID: 0x201}]}},
      {id: RepetitionPeriod, value: 2},
      {id: NumberofBroadcastRequest, value: 10},
      {id: DataCodingScheme, value: 0x01},
      {id: WarningMessageContents, value: "01d4f29cde68341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d10004"},
      {id: ConcurrentWarningMessageIndicator, value: "true"}]}}}}
  - expect: {node: enb-1, event: send, message: WriteReplaceWarningResponse, ies: {BroadcastCompletedAreaList: absent}}
  - expect_no: {event: broadcast_start, for: 200ms}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: Kill, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4371},
      {id: SerialNumber, value: 0x4010}]}}}}
  - expect: {node: enb-1, event: send, message: KillResponse, ies: {BroadcastCancelledAreaList: absent}}
