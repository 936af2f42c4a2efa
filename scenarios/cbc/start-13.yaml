name: "START-13: failover to a pool mate"
description: >-
  Follows START-13 of the CBC Test Specification. The first MME does not answer in time. Its pool
  mate gets the same bytes and accepts. The first one's late response is only logged.

accept: {clause: START-13, roles: [cbc]}

network: ../networks/town-pool.yaml

warnings:
  flood:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-21]}

steps:
  - fault: {node: mme-a, kind: slow, delay: 2500ms}
  - warn: flood
  - expect:
      node: cbc
      event: send
      peer: mme-a
      hex: &request "00000080a7000009000500021113000b00024100000e000e00010000f11000010000f1100002000f40120000010000f1100000101000f11000002010000a0002000200070002000a00034001010010405600530146f6fb4d76818e6f501d8e4eb3d9ae46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d1000f0014000100"
      within: 500ms
  - expect: {node: cbc, event: timeout, peer: mme-a, request: write, within: 1200ms}
  - expect: {node: cbc, event: alarm, kind: mme_timeout, peer: mme-a, within: 1200ms}
  - expect: {node: cbc, event: send, peer: mme-b, hex: *request, within: 1300ms}
  - expect: {node: cbc, event: accepted, peer: mme-b, message_id: 4371, serial: 0x4100, within: 1300ms}
  - expect: {event: broadcast_start, sib: 12, count: 2, within: 1500ms}
  - expect: {node: ue-11, event: alert, text: Flood. Go uphill., within: 2400ms}
  - expect: {node: ue-21, event: alert, text: Flood. Go uphill., within: 2400ms}
  - expect: {node: mme-a, event: send, peer: cbc, message: WriteReplaceWarningResponse, within: 4s}
  - expect: {node: cbc, event: late_response, peer: mme-a, cause: message-accepted, within: 4s}
  - expect: {node: cbc, event: alarm_cleared, kind: mme_timeout, peer: mme-a}

  # The late MME passes the request on too. The eNBs answer it and restart nothing.
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      peer: mme-a
      ies: {BroadcastCompletedAreaList: {cellID-Broadcast: [{eCGI: {cell-ID: 0x101}}]}}
  - expect_no: {node: cbc, event: send, for: 500ms}
  - expect_no: {event: broadcast_start, for: 100ms}
  - expect_no: {event: alert, for: 500ms}
