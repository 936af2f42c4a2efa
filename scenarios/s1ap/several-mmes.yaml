name: "TS 36.413 8.12.1.2: one request through two MMEs"
description: >-
  The eNB broadcasts the first and answers both. Of two Kills, only the first has counts.
accept: {clause: TS 23.041 9.1.3.4.2, roles: [enb]}

network: ../networks/town-pool.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10, area: {cells: [cell-11]}}

steps:
  - warn: {warning: flood, from: mme-a}
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      peer: mme-a
      ies: {BroadcastCompletedAreaList: {cellID-Broadcast: [{eCGI: {cell-ID: 0x101}}]}}
  - expect: {node: ue-11, event: alert}
  - warn: {warning: flood, from: mme-b}
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      peer: mme-b
      ies: {BroadcastCompletedAreaList: {cellID-Broadcast: [{eCGI: {cell-ID: 0x101}}]}}
  - expect_no: {event: broadcast_start, for: 300ms}
  - kill: {warning: flood, from: mme-b}
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      peer: mme-b
      ies: {BroadcastCancelledAreaList: {cellID-Cancelled: [{eCGI: {cell-ID: 0x101}, numberOfBroadcasts: 1}]}}
      clause: TS 36.413 8.12.2.2
      choice: [numberOfBroadcasts]
  - kill: {warning: flood, from: mme-a}
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      peer: mme-a
      ies: {BroadcastCancelledAreaList: absent}
      choice: [BroadcastCancelledAreaList]
      clause: TS 36.413 8.12.2.2
