name: "CONCURRENCY-4: two languages in different areas"
description: >-
  Follows CONCURRENCY-4 of the CBC Test Specification. Each area gets its own, and the overlap
  gets both.

accept: {clause: CONCURRENCY-4, roles: [cbc]}

network: ../networks/town.yaml

warnings:
  english:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-21]}
  german:
    message_id: 4384
    serial: 0x4110
    language: de
    text: Hochwasser. Bergauf gehen.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-12]}

steps:
  - warn: english
  - warn: german
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      message_id: 4371
      ies: {Warning-Area-List: {cell-ID-List: [{cell-ID: 0x101}, {cell-ID: 0x201}]}}
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      message_id: 4384
      ies: {Warning-Area-List: {cell-ID-List: [{cell-ID: 0x101}, {cell-ID: 0x102}]}}
  - expect: {node: ue-21, event: alert, language: en}
  - expect: {node: ue-12, event: alert, language: de}
  - expect: {node: ue-11, event: alert, language: en}
  - expect: {node: ue-11, event: alert, language: de}
  - expect_no: {event: alert, for: 1s}
