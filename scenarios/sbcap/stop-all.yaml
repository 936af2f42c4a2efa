name: "TS 29.168 4.3.3A: Stop-All is Kill-all"
description: >-
  It ends the warnings of every CBC in the area, and the indication has counts of 0.
accept: {clause: TS 29.168 4.3.4.3.8, roles: [mme], needs: [indications]}

network: ../networks/town-two-cbcs.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10, report: true}
  fire: {message_id: 4375, serial: 0x4020, text: Fire., repeat: 2s, broadcasts: 10}

steps:
  - warn: flood
  - warn: {warning: fire, from: cbc-2}
  - expect: {node: ue-21, event: alert, count: 2, clause: TS 29.168 4.3.3.2}
  - kill: {warning: flood, all: true, area: {cells: [cell-21]}}
  - expect: {node: cbc, event: send, message: StopWarningRequest, ies: {Stop-All-Indicator: "true"}}
  - expect:
      node: enb-2
      event: recv
      message: KillRequest
      ies: {KillAllWarningMessages: "true", WarningAreaList: {cellIDList: [{cell-ID: 0x201}]}}
  - expect: {node: cell-21, event: broadcast_end, reason: killed, count: 2}
  - expect:
      node: cbc
      event: recv
      message: StopWarningIndication
      ies: {Broadcast-Cancelled-Area-List: {cellID-Cancelled-List: [{eCGI: {cell-ID: 0x201}, numberOfBroadcasts: 0}]}}
      clause: TS 29.168 4.3.3D.1
  - expect_no: {event: broadcast_end, for: 200ms}
