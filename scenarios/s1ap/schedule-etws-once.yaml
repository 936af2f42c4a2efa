name: "TS 36.413 8.12.1.2: period 0 and count 1 send SIB11 once"
description: >-
  The broadcast lasts until the last UE to be paged has had it.
accept: {clause: TS 36.413 8.12.1.2, roles: [enb]}

network: ../networks/site.yaml

steps:
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4352},
      {id: SerialNumber, value: 0x7010},
      {id: RepetitionPeriod, value: 0},
      {id: NumberofBroadcastRequest, value: 1},
      {id: DataCodingScheme, value: 0x01},
      {id: WarningMessageContents, value: &page "01d4f29cde68341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d10004"}]}}}}
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      ies:
        BroadcastCompletedAreaList:
          cellID-Broadcast: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
  - expect: {node: cell-1, event: broadcast_start, sib: 11, repeat_ms: 0, broadcasts: 1}
  - expect: {node: ue-1, event: alert, text: Test}
  - expect: {node: cell-1, event: broadcast_end, sib: 11, broadcasts: 1, reason: done, within: 1500ms}
  - expect: {node: ue-1, event: sib1, scheduled: []}

  # Seen from S1, a broadcast is over when a Kill finds nothing.
  - wait: 4s
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: Kill, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4352},
      {id: SerialNumber, value: 0x7010}]}}}}
  - expect: {node: enb-1, event: send, message: KillResponse, ies: {BroadcastCancelledAreaList: absent}}
