name: An accepting response with malformed Criticality Diagnostics
description: >-
  A strict CBC says that the MME answered with a faulty message. A tolerant one skips the IE, whose
  criticality is ignore.

network:
  cbc: {tolerate: bad_ignorable_ie}
  cbcs: [{name: strict, response_timeout: 1s}]
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}]

warnings:
  drill: {message_id: 4371, serial: 0x4010, text: Drill.}

steps:
  - fault: {node: mme-a, kind: silent}
  - warn: {warning: drill, from: strict}
  - send: {from: mme-a, to: strict, hex: &response "20000020000004000500021113000b00024010000100010000024008780000004003e700"}
  - expect: {node: strict, event: protocol_error, reason: "set `tolerate: [bad_ignorable_ie]`"}
  - expect: {node: strict, event: timeout, reason: answered with a faulty message}
  - expect: {node: strict, event: undelivered, reason: "mme-a: answered with a faulty message"}
  - warn: drill
  - send: {from: mme-a, to: cbc, hex: *response}
  - expect: {node: cbc, event: protocol_error, reason: "tolerated (bad_ignorable_ie)"}
  - expect: {node: cbc, event: accepted}
