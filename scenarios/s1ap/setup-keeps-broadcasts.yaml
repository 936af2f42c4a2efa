name: "TS 36.413 8.7.3: a broadcast outlives the association"
description: >-
  The standard does not say so. A new S1 Setup resets only the contexts of UEs.

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10}

steps:
  - warn: flood
  - expect: {node: ue-1, event: alert}
  - fault: {link: [enb-1, mme-a], kind: cut}
  - expect: {node: mme-a, event: link_down, peer: enb-1}
  - heal: [enb-1, mme-a]
  - expect: {node: enb-1, event: link_up}
  - expect: {node: enb-1, event: recv, message: S1SetupResponse}
  - expect_no: {event: broadcast_end, for: 100ms}
