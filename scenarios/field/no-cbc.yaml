name: A network without a CBC
description: >-
  The warning is handed straight to the MME, and SBc-AP is never spoken.

network:
  cbc: none
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}]
  ues: [{name: ue-1, cell: cell-1}]

warnings:
  drill: {message_id: 4371, text: Drill.}

steps:
  - warn: {warning: drill, from: mme-a}
  - expect: {node: ue-1, event: alert, text: Drill.}
  - kill: drill
  - expect: {node: cell-1, event: broadcast_end, reason: killed}
  - expect_no: {protocol: sbcap, for: 100ms}
