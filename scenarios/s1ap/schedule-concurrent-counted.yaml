name: "TS 36.413 8.12.1.2: SIB12 goes out as often as asked"
description: >-
  Three broadcasts with a period of 1 s end after 3 s, no sooner and no later.
accept: {clause: TS 36.413 8.12.1.2, roles: [enb]}

network: ../networks/site.yaml

steps:
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4371},
      {id: SerialNumber, value: 0x7010},
      {id: RepetitionPeriod, value: 1},
      {id: NumberofBroadcastRequest, value: 3},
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
  - expect: {node: cell-1, event: broadcast_start, sib: 12, repeat_ms: 1000, broadcasts: 3}
  - expect_no: {event: broadcast_end, for: 2800ms}
  - expect: {event: broadcast_end, sib: 12, broadcasts: 3, reason: done, count: 3, within: 3300ms}
  - expect: {node: ue-1, event: paging, count: 4}

  # Seen from S1, a broadcast is over when a Kill finds nothing.
  - wait: 3s
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: Kill, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4371},
      {id: SerialNumber, value: 0x7010}]}}}}
  - expect: {node: enb-1, event: send, message: KillResponse, ies: {BroadcastCancelledAreaList: absent}}
