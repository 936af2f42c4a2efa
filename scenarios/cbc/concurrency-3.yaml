name: "CONCURRENCY-3: two languages in one area"
description: >-
  Follows CONCURRENCY-3 of the CBC Test Specification. Each has its own request and its own stop.
  Both are shown, and nothing is left afterwards.

accept: {clause: CONCURRENCY-3, roles: [cbc]}

network: ../networks/town.yaml

warnings:
  english:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 3s
    broadcasts: 10
    area: {cells: [cell-11, cell-21]}
  german:
    message_id: 4384
    serial: 0x4110
    language: de
    text: Hochwasser. Bergauf gehen.
    repeat: 3s
    broadcasts: 10
    area: {cells: [cell-11, cell-21]}

steps:
  - warn: english
  - warn: german
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest, message_id: 4371, serial: 0x4100}
  - expect: {event: alert, language: en, text: Flood. Go uphill., count: 2}
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest, message_id: 4384, serial: 0x4110}
  - expect: {event: alert, language: de, text: Hochwasser. Bergauf gehen., count: 2}
  - kill: english
  - kill: german
  - expect: {node: cbc, event: send, message: StopWarningRequest, message_id: 4371, serial: 0x4100}
  - expect: {event: broadcast_end, serial: 0x4100, reason: killed, count: 2}
  - expect: {node: cbc, event: send, message: StopWarningRequest, message_id: 4384, serial: 0x4110}
  - expect: {event: broadcast_end, serial: 0x4110, reason: killed, count: 2}
  - expect: {node: ue-11, event: sib1, scheduled: []}
  - power_on: newcomer
  - expect: {node: newcomer, event: sib1, scheduled: []}
  - expect_no: {event: sib12, for: 1s}
