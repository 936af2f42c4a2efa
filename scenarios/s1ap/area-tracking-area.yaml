name: "TS 36.413 8.12.1.2: a warning for one tracking area"
description: >-
  Only its cells take it, and a Kill for that area ends it.
accept: {clause: TS 36.413 8.12.1.2, roles: [enb]}

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10, area: {tacs: [1]}}

steps:
  - warn: flood
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      ies:
        BroadcastCompletedAreaList:
          tAI-Broadcast: [{tAI: {tAC: 1}, completedCellinTAI: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}]}]
  - kill: flood
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      clause: TS 36.413 8.12.2.2
      ies:
        BroadcastCancelledAreaList:
          tAI-Cancelled: [{tAI: {tAC: 1}, cancelledCellinTAI: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}]}]
