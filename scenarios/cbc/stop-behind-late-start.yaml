name: "TS 23.041 9.1.3.4.2: a stalled MME holds a start and its stop"
description: >-
  Both time out and go through the pool mate. When the first MME passes them on at last, the alert
  is not left running and nobody is alerted twice.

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
  - fault: {node: mme-a, kind: slow, delay: 3500ms}
  - warn: flood
  - expect: {event: alert, count: 2}
  - kill: flood
  - expect: {node: cbc, event: accepted, peer: mme-b, request: stop}
  - expect: {node: cell-11, event: broadcast_end, reason: killed}
  - expect: {node: cell-21, event: broadcast_end, reason: killed}
  - expect: {node: cbc, event: late_response, peer: mme-a, request: write}
  - expect: {event: broadcast_start, count: 2}
  - expect: {event: broadcast_end, reason: killed, count: 2}
  - expect: {node: cbc, event: late_response, peer: mme-a, request: stop}
  - expect_no: {event: alert, for: 200ms}
  - power_on: newcomer
  - expect: {node: newcomer, event: sib1, scheduled: []}
  - expect_no: {node: newcomer, event: sib12, for: 1s}
