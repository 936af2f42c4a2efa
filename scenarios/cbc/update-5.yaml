name: "UPDATE-5: new area"
description: >-
  Follows UPDATE-5 of the CBC Test Specification. In its second period the alert leaves cell-21
  and gains cell-12, under the same serial number. The count is one less, and nobody is alerted
  twice.

accept: {clause: UPDATE-5, roles: [cbc]}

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
  - wait: 1900ms
  - update: {warning: flood, area: {cells: [cell-11, cell-12]}}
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
      serial: 0x4100
      ies: {Warning-Area-List: {cell-ID-List: [{cell-ID: 0x101}, {cell-ID: 0x102}]}, Number-of-Broadcasts-Requested: 9}
  - expect: {node: cell-21, event: broadcast_end, reason: killed}
  - expect: {node: cell-11, event: broadcast_start, serial: 0x4100, broadcasts: 9, choice: all}
  - expect: {node: cell-12, event: broadcast_start, serial: 0x4100, broadcasts: 9}
  - expect: {node: ue-12, event: alert, text: Flood. Go uphill.}
  - expect: {node: ue-21, event: sib1, scheduled: []}
  - expect_no: {event: alert, for: 1s}
  - expect_no: {node: cell-21, event: broadcast_start, for: 100ms}
