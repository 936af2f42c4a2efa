name: "START-5: two alerts with one identifier"
description: >-
  Follows START-5 of the CBC Test Specification. The CBC gives them different message codes, and
  both are broadcast and shown.

accept: {clause: START-5, roles: [cbc]}

network: ../networks/town.yaml

warnings:
  flood:
    message_id: 4371
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-21]}
  fire:
    message_id: 4371
    language: en
    text: Fire. Close the windows.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-21]}

steps:
  - warn: flood
  - warn: fire
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest, message_id: 4371, serial: 0x4010}
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest, message_id: 4371, serial: 0x4020}
  - expect: {event: alert, serial: 0x4010, text: Flood. Go uphill., count: 2}
  - expect: {event: alert, serial: 0x4020, text: Fire. Close the windows., count: 2}
  - expect_no: {event: broadcast_end, for: 500ms}
