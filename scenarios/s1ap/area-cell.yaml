name: "TS 36.413 8.12.1.2: a warning for one cell"
description: >-
  Only that cell takes it, and a Kill for that cell ends it.
accept: {clause: TS 36.413 8.12.1.2, roles: [enb]}

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10, area: {cells: [cell-1]}}

steps:
  - warn: flood
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      ies: {BroadcastCompletedAreaList: {cellID-Broadcast: [{eCGI: {cell-ID: 0x101}}]}}
  - kill: flood
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      clause: TS 36.413 8.12.2.2
      ies: {BroadcastCancelledAreaList: {cellID-Cancelled: [{eCGI: {cell-ID: 0x101}}]}}
