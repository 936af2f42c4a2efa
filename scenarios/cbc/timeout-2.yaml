name: "TIMEOUT-2: a stop is never answered"
description: >-
  Follows TIMEOUT-2 of the CBC Test Specification. The broadcast carries on. The CBC logs the
  failure and tries again after its retry interval.

accept: {clause: TIMEOUT-2, roles: [cbc]}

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
  - fault: {node: mme-a, kind: silent}
  - kill: flood
  - expect: {node: cbc, event: send, message: StopWarningRequest, message_id: 4371, serial: 0x4100}
  - expect: {node: cbc, event: timeout, request: stop, within: 1200ms}
  - expect: {node: cbc, event: undelivered, request: stop, reason: no response, within: 1200ms}
  - expect:
      node: cbc
      event: send
      message: StopWarningRequest
      message_id: 4371
      serial: 0x4100
      within: 3300ms
      choice: all
  - expect_no: {event: broadcast_end, for: 100ms}
  - power_on: newcomer
  - expect: {node: newcomer, event: alert}
