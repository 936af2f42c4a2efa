name: "TIMEOUT-1: a start is never answered"
description: >-
  Follows TIMEOUT-1 of the CBC Test Specification. Nothing is broadcast. The CBC logs the failure
  and tries again after its retry interval.

accept: {clause: TIMEOUT-1, roles: [cbc]}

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
  - fault: {node: mme-a, kind: silent}
  - warn: flood
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest, message_id: 4371, serial: 0x4100}
  - expect: {node: cbc, event: timeout, request: write, within: 1200ms}
  - expect: {node: cbc, event: undelivered, request: write, reason: no response, within: 1200ms}
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      message_id: 4371
      serial: 0x4100
      within: 3300ms
      choice: all
  - expect_no: {node: cbc, event: accepted, for: 100ms}
  - expect_no: {event: broadcast_start, for: 100ms}
