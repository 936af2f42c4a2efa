name: "TS 29.168 4.3.3: an area too large for one request"
description: >-
  An area of 4,200 tracking areas goes out as two requests under one serial number, and so does
  its stop. Every eNB is asked once.

network:
  mmes: [{name: mme-a}]
  fleets:
    - {name: land, enbs: 4200, cells_per_enb: 1, enbs_per_tac: 1, bounds: [[50, 10], [51, 11]]}

warnings:
  flood:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 0
    area: {circle: {at: [50.5, 10.5], radius: 200km}}

steps:
  - warn: flood
  - expect: {node: mme-a, event: trace, request: write, asked: 4096, answered: 4096, failed: 0}
  - expect: {node: mme-a, event: trace, request: write, asked: 104, answered: 104, failed: 0}
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest, message_id: 4371, serial: 0x4100, count: 2}
  - expect: {node: cbc, event: accepted, count: 2}
  - expect_no: {node: cbc, event: send, for: 200ms}
  - kill: flood
  - expect: {node: mme-a, event: trace, request: stop, asked: 4096, answered: 4096}
  - expect: {node: mme-a, event: trace, request: stop, asked: 104, answered: 104}
