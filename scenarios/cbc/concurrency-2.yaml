name: "CONCURRENCY-2: stop one of two"
description: >-
  Follows CONCURRENCY-2 of the CBC Test Specification. A handset that arrives afterwards gets only
  the other.

accept: {clause: CONCURRENCY-2, roles: [cbc]}

network: ../networks/town.yaml

warnings:
  flood:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-21]}
  fire:
    message_id: 4375
    serial: 0x4200
    language: en
    text: Fire. Close the windows.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-12]}

steps:
  - warn: flood
  - warn: fire
  - expect: {node: ue-11, event: alert, count: 2}
  - kill: flood
  - expect: {node: cbc, event: send, message: StopWarningRequest, message_id: 4371, serial: 0x4100}
  - expect: {event: broadcast_end, message_id: 4371, reason: killed, count: 2}
  - expect_no: {event: broadcast_end, for: 200ms}
  - power_on: newcomer
  - expect: {node: newcomer, event: alert, text: Fire. Close the windows.}
  - expect_no: {node: newcomer, event: sib12, message_id: 4371, for: 1s}
