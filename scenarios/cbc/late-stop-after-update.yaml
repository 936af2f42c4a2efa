name: "TS 23.041 9.1.3.4.2: a late stop after an update"
description: >-
  The stop of an update arrives through a stalled MME after the new start, and ends it. The CBC
  sees the late response and starts the alert again.

network: ../networks/town-pool.yaml

warnings:
  flood:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 0
    area: {cells: [cell-11, cell-21]}

steps:
  - warn: flood
  - expect: {node: ue-11, event: alert}
  - expect: {node: ue-21, event: alert}
  - fault: {node: mme-a, kind: slow, delay: 1500ms}
  - update: {warning: flood, repeat: 3s}
  - expect: {node: cbc, event: accepted, peer: mme-b, request: stop}
  - expect: {node: cbc, event: accepted, peer: mme-b, request: write}
  - expect: {node: cell-11, event: broadcast_start, repeat_ms: 3000, within: 1400ms}
  - expect: {node: cbc, event: late_response, peer: mme-a, request: stop}
  - expect: {node: cell-11, event: broadcast_end, reason: killed, count: 2}
  - expect: {node: cell-11, event: broadcast_start, repeat_ms: 3000}
  - expect_no: {node: cell-11, event: broadcast_end, for: 2s}
  - power_on: newcomer
  - expect: {node: newcomer, event: alert}
