name: "CONCURRENCY-6: three languages, stopped one by one"
description: >-
  Follows CONCURRENCY-6 of the CBC Test Specification. Each stop is one request, and ends only its
  own language.

accept: {clause: CONCURRENCY-6, roles: [cbc]}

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
  french:
    message_id: 4384
    serial: 0x4120
    language: fr
    text: Crue. Gagnez les hauteurs.
    repeat: 3s
    broadcasts: 10
    area: {cells: [cell-11, cell-21]}

steps:
  - warn: english
  - warn: german
  - warn: french
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest, message_id: 4371, serial: 0x4100}
  - expect: {event: alert, language: en, text: Flood. Go uphill., count: 2}
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest, message_id: 4384, serial: 0x4110}
  - expect: {event: alert, language: de, text: Hochwasser. Bergauf gehen., count: 2}
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest, message_id: 4384, serial: 0x4120}
  - expect: {event: alert, language: fr, text: Crue. Gagnez les hauteurs., count: 2}
  - kill: english
  - expect: {node: cbc, event: send, message: StopWarningRequest, message_id: 4371, serial: 0x4100}
  - expect: {event: broadcast_end, serial: 0x4100, reason: killed, count: 2}
  - expect_no: {node: cbc, event: send, for: 100ms}
  - expect_no: {event: broadcast_end, for: 200ms}
  - kill: german
  - expect: {node: cbc, event: send, message: StopWarningRequest, message_id: 4384, serial: 0x4110}
  - expect: {event: broadcast_end, serial: 0x4110, reason: killed, count: 2}
  - expect_no: {node: cbc, event: send, for: 100ms}
  - expect_no: {event: broadcast_end, for: 200ms}
  - kill: french
  - expect: {node: cbc, event: send, message: StopWarningRequest, message_id: 4384, serial: 0x4120}
  - expect: {event: broadcast_end, serial: 0x4120, reason: killed, count: 2}
  - expect_no: {node: cbc, event: send, for: 100ms}
  - expect_no: {event: broadcast_end, for: 200ms}
  - expect: {node: ue-11, event: sib1, scheduled: []}
  - power_on: newcomer
  - expect: {node: newcomer, event: sib1, scheduled: []}
  - expect_no: {event: sib12, for: 1s}
