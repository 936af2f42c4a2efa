name: "TS 29.168 4.3.3E: only live warnings are reloaded"
description: >-
  Of a stopped, a finished and a running warning, a restarted eNB gets the last.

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
    area: {cells: [cell-11, cell-21]}
  brief:
    message_id: 4371
    serial: 0x4300
    language: en
    text: Flood. Go uphill.
    repeat: 1s
    broadcasts: 1
    area: {cells: [cell-11, cell-21]}

steps:
  - warn: brief
  - expect: {node: cell-11, event: broadcast_end, reason: done}
  - warn: flood
  - warn: fire
  - expect: {node: ue-11, event: alert, count: 2}
  - kill: fire
  - expect: {node: cell-11, event: broadcast_end, reason: killed}
  - restart: enb-1
  - expect: {node: cbc, event: reload, warning: flood}
  - expect: {node: cell-11, event: broadcast_start, serial: 0x4100}
  - expect_no: {node: cbc, event: reload, for: 500ms}
  - expect_no: {event: broadcast_start, for: 100ms}
