name: "TS 36.413 8.12.1.2: a concurrent warning runs beside another"
description: >-
  Each is still there for its own Kill.
accept: {clause: TS 36.413 8.12.1.2, roles: [enb]}

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10}
  second: {message_id: 4375, serial: 0x4020, text: Flood., repeat: 2s, broadcasts: 10}

steps:
  - warn: flood
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      ies:
        BroadcastCompletedAreaList:
          cellID-Broadcast: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
  - warn: second
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      ies:
        BroadcastCompletedAreaList:
          cellID-Broadcast: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
  - kill: flood
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      ies:
        BroadcastCancelledAreaList:
          cellID-Cancelled: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
  - kill: second
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      ies:
        BroadcastCancelledAreaList:
          cellID-Cancelled: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
