name: A CBC comes back with its state
description: >-
  It was down when an eNB restarted, and so missed the indication. It sends the live warning
  again, and can still stop it.

network: ../networks/town.yaml

warnings:
  flood:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 0
    area: {cells: [cell-11, cell-21]}
    report: true

steps:
  - warn: flood
  - expect: {node: ue-11, event: alert}
  - expect: {node: ue-21, event: alert}
  - fault: {node: cbc, kind: down}
  - expect: {node: mme-a, event: link_down, peer: cbc}
  - restart: enb-1
  - expect: {node: mme-a, event: recv, message: PWSRestartIndication}
  - expect_no: {node: cell-11, event: broadcast_start, for: 300ms}
  - heal: cbc
  - expect: {node: cell-11, event: broadcast_start, message_id: 4371, serial: 0x4100}
  - expect_no: {event: alert, for: 500ms}
  - kill: flood
  - expect: {node: cell-11, event: broadcast_end, reason: killed}
  - expect: {node: cell-21, event: broadcast_end, reason: killed}
