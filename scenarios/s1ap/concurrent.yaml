name: "TS 36.413 8.12.1.2: concurrent warnings replace nothing"
description: >-
  A new update number runs beside the old one. An ETWS warning, which the standard leaves open,
  does not end them either.

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10}
  newer: {message_id: 4371, serial: 0x4011, text: More water., repeat: 2s, broadcasts: 10}
  quake: {message_id: 4352, serial: 0x7010, text: Earthquake., repeat: 2s, broadcasts: 10}

steps:
  - warn: flood
  - expect: {node: ue-1, event: alert}
  - warn: newer
  - warn: quake
  - expect: {node: ue-1, event: alert, serial: 0x4011, text: More water.}
  - expect: {node: ue-1, event: alert, kind: secondary, text: Earthquake.}
  - expect_no: {event: broadcast_end, for: 200ms}
  - restart: ue-1
  - expect: {node: ue-1, event: sib1, scheduled: [11, 12]}
  - expect: {node: ue-1, event: alert, serial: 0x4010}
  - expect: {node: ue-1, event: alert, serial: 0x4011}
