name: "START-12: a late response with no pool mate"
description: >-
  Follows START-12 of the CBC Test Specification. The CBC logs that it has no answer. The late
  response makes the alert active, so the request is not repeated.

accept: {clause: START-12, roles: [cbc]}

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
  - fault: {node: mme-a, kind: slow, delay: 1500ms}
  - warn: flood
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest}
  - expect: {node: cbc, event: timeout, peer: mme-a, within: 1200ms}
  - expect: {node: cbc, event: undelivered, reason: no response within 1s, within: 1200ms}
  - expect: {node: cbc, event: late_response, peer: mme-a, cause: message-accepted, within: 1800ms}
  - expect: {event: alert, count: 2}
  - expect_no: {node: cbc, event: send, for: 2500ms, choice: all}
