name: "TS 29.168 4.1.3: a restarted CBC connects again"
description: >-
  It is the CBC that sets up the association. After a restart it does so by itself, and its next
  alert goes out.

accept: {clause: TS 29.168 4.1.3, roles: [cbc]}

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
  - restart: cbc
  - expect: {node: mme-a, event: link_up, peer: cbc}
  - warn: flood
  - expect: {event: alert, text: Flood. Go uphill., count: 2}
