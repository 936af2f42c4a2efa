name: "TS 23.041 9.1.3.4.2: the whole pool is out of reach"
description: >-
  The CBC says that the alert is undelivered, keeps it, and sends it when the first link is back.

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

steps:
  - fault: {link: [cbc, mme-a], kind: cut}
  - fault: {link: [cbc, mme-b], kind: cut}
  - expect: {node: cbc, event: alarm, kind: link_down, count: 2}
  - warn: flood
  - expect: {node: cbc, event: undelivered, pool: main, reason: "mme-a: its link is down; mme-b: its link is down"}
  - heal: [cbc, mme-b]
  - expect: {node: cbc, event: accepted, peer: mme-b, warning: flood, within: 2s}
  - expect: {event: alert, count: 2}
