name: An eNB falls silent after S1 Setup
description: >-
  The others are served and reported at once. The trace names it as failed.

network: ../networks/town.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 5, report: true}

steps:
  - fault: {node: enb-1, kind: silent}
  - warn: flood
  - expect: {node: cell-21, event: broadcast_start, within: 250ms}
  - expect: {node: cell-31, event: broadcast_start, within: 250ms}
  - expect: {node: cbc, event: confirmed, cells: 2, within: 300ms}
  - expect: {node: mme-a, event: trace, asked: 3, answered: 2, failed: 1, failed_enbs: [enb-1], within: 5200ms}
  - expect_no: {node: ue-11, event: alert, for: 100ms}
