name: "TS 36.413 8.12.1.2: the Extended Repetition Period"
description: >-
  It voids the Repetition Period beside it, under which both broadcasts would be over before the
  Kill.
accept: {clause: TS 36.413 8.12.1.2, roles: [enb]}

network: ../networks/site.yaml

steps:
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4371},
      {id: SerialNumber, value: 0x7010},
      {id: RepetitionPeriod, value: 1},
      {id: ExtendedRepetitionPeriod, value: 131071},
      {id: NumberofBroadcastRequest, value: 2},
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
  - expect: {node: cell-1, event: broadcast_start, repeat_ms: 131071000, broadcasts: 2}
  - expect_no: {event: broadcast_end, for: 3s}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: Kill, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4371},
      {id: SerialNumber, value: 0x7010}]}}}}
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      ies:
        BroadcastCancelledAreaList:
          cellID-Cancelled: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
