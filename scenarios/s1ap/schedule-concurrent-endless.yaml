name: "TS 36.413 8.12.1.2: count 0 sends SIB12 until it is killed"
description: >-
  The Kill comes in the fourth period, and the response counts the broadcasts that were made.
accept: {clause: TS 36.413 8.12.1.2, roles: [enb]}

network: ../networks/site.yaml

steps:
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4371},
      {id: SerialNumber, value: 0x7010},
      {id: RepetitionPeriod, value: 1},
      {id: NumberofBroadcastRequest, value: 0},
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
  - expect: {node: cell-1, event: broadcast_start, sib: 12, repeat_ms: 1000, broadcasts: 0}
  - expect_no: {event: broadcast_end, for: 3600ms}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: Kill, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4371},
      {id: SerialNumber, value: 0x7010}]}}}}
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      message_id: 4371
      serial: 0x7010
      ies:
        BroadcastCancelledAreaList:
          cellID-Cancelled:
            - {eCGI: {cell-ID: 0x101}, numberOfBroadcasts: 4}
            - {eCGI: {cell-ID: 0x102}, numberOfBroadcasts: 4}
            - {eCGI: {cell-ID: 0x103}, numberOfBroadcasts: 4}
      choice: [numberOfBroadcasts]
  - expect: {event: broadcast_end, reason: killed, broadcasts: 4, count: 3}
