name: "CONCURRENCY-1: a second alert in an overlapping area"
description: >-
  Follows CONCURRENCY-1 of the CBC Test Specification. Handsets in the overlap get both, whether
  they were there or arrive later.

accept: {clause: CONCURRENCY-1, roles: [cbc]}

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
  - expect: {node: ue-11, event: alert}
  - expect: {node: ue-21, event: alert}
  - warn: fire
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      message_id: 4375
      ies:
        Warning-Area-List: {cell-ID-List: [{cell-ID: 0x101}, {cell-ID: 0x102}]}
        Concurrent-Warning-Message-Indicator: "true"
  - expect: {node: ue-11, event: alert, text: Fire. Close the windows.}
  - expect: {node: ue-12, event: alert, text: Fire. Close the windows.}
  - expect_no: {event: alert, for: 500ms}
  - expect_no: {event: broadcast_end, for: 100ms}
  - power_on: newcomer
  - expect: {node: newcomer, event: alert, text: Flood. Go uphill.}
  - expect: {node: newcomer, event: alert, text: Fire. Close the windows.}
