name: "UPDATE-1: new text"
description: >-
  Follows UPDATE-1 of the CBC Test Specification. The CBC stops the alert and starts it with the
  next update number. Handsets that were there show the new text, and one that arrives shows only
  that.

accept: {clause: UPDATE-1, roles: [cbc]}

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

steps:
  - warn: flood
  - expect: {node: ue-11, event: alert}
  - expect: {node: ue-21, event: alert}
  - update: {warning: flood, text: The water is still rising.}
  - expect:
      node: cbc
      event: send
      message: StopWarningRequest
      message_id: 4371
      serial: 0x4100
      ies: {Warning-Area-List: {cell-ID-List: [{cell-ID: 0x101}, {cell-ID: 0x201}]}}
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      message_id: 4371
      serial: 0x4101
      ies: {Warning-Area-List: {cell-ID-List: [{cell-ID: 0x101}, {cell-ID: 0x201}]}}
  - expect: {event: broadcast_end, serial: 0x4100, reason: killed, count: 2}
  - expect: {node: ue-11, event: alert, serial: 0x4101, text: The water is still rising.}
  - expect: {node: ue-21, event: alert, serial: 0x4101, text: The water is still rising.}
  - power_on: newcomer
  - expect: {node: newcomer, event: alert, serial: 0x4101, text: The water is still rising.}
  - expect_no: {event: sib12, serial: 0x4100, for: 700ms}
