name: "UPDATE-10: new timing, in an additional language"
description: >-
  Follows UPDATE-10 of the CBC Test Specification. The CBC stops the alert and starts it with a
  new period under the same serial number. The cells follow the new period, and nobody is alerted
  twice.

accept: {clause: UPDATE-10, roles: [cbc], needs: [expiry]}

network: ../networks/town.yaml

warnings:
  flood:
    message_id: 4384
    serial: 0x4100
    language: de
    text: Hochwasser. Bergauf gehen.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-21]}

steps:
  - warn: flood
  - expect: {node: ue-11, event: alert}
  - expect: {node: ue-21, event: alert}
  - update: {warning: flood, repeat: 1s, broadcasts: 2}
  - expect: {node: cbc, event: send, message: StopWarningRequest, message_id: 4384, serial: 0x4100}
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      message_id: 4384
      serial: 0x4100
      ies: {Repetition-Period: 1, Number-of-Broadcasts-Requested: 2}
  - expect: {node: cell-11, event: broadcast_end, reason: killed}
  - expect: {node: cell-21, event: broadcast_end, reason: killed}
  - expect: {event: broadcast_start, serial: 0x4100, repeat_ms: 1000, broadcasts: 2, count: 2}
  - expect: {event: broadcast_end, reason: done, broadcasts: 2, count: 2, within: 2900ms}
  - expect: {node: ue-11, event: duplicate, serial: 0x4100}
  - expect_no: {event: alert, for: 100ms}
