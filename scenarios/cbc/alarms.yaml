name: "Alarms: each kind is raised once and cleared"
description: >-
  A time-out clears with the MME's next response, a lost link when it is back, and a failed cell
  when it restarts. Both MMEs report the cell, which makes one alarm.

network: ../networks/town-pool.yaml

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

steps:
  - fault: {node: mme-a, kind: silent}
  - warn: flood
  - expect: {node: cbc, event: alarm, kind: mme_timeout, peer: mme-a}
  - expect: {node: cbc, event: accepted, peer: mme-b}
  - heal: mme-a
  - warn: fire
  - expect: {node: cbc, event: alarm_cleared, kind: mme_timeout, peer: mme-a}
  - fault: {link: [cbc, mme-b], kind: cut}
  - expect: {node: cbc, event: alarm, kind: link_down, peer: mme-b}
  - heal: [cbc, mme-b]
  - expect: {node: cbc, event: alarm_cleared, kind: link_down, peer: mme-b}
  - expect: {node: mme-b, event: link_up, peer: cbc}
  - fault: {node: cell-31, kind: pws_failure}
  - expect: {node: cbc, event: recv, message: PWSFailureIndication, count: 2}
  - expect: {node: cbc, event: alarm, kind: cell_failure, cell: cell-31}
  - expect_no: {node: cbc, event: alarm, for: 100ms}
  - heal: cell-31
  - expect: {node: cbc, event: recv, message: PWSRestartIndication, count: 2}
  - expect: {node: cbc, event: alarm_cleared, kind: cell_failure, cell: cell-31}
  - expect_no: {node: cbc, event: alarm_cleared, for: 100ms}
