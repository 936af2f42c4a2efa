name: "TS 29.168 4.4.9: a list of several cells"
description: >-
  A cell identity has 28 bits, and the next item of a list follows it without padding. An MME that
  reports one cell, and gets two wrong or not at all, most likely aligns there.
accept: {clause: TS 29.168 4.4.9 (ITU-T X.691), roles: [mme], needs: [indications]}

network: ../networks/site.yaml

warnings:
  one-cell: {message_id: 4371, serial: 0x4110, text: Flood., repeat: 2s, broadcasts: 30, area: {cells: [cell-2]}, report: true}
  two-cells: {message_id: 4371, serial: 0x4120, text: Flood., repeat: 2s, broadcasts: 30, area: {cells: [cell-1, cell-3]}, report: true}

steps:
  - warn: one-cell
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      serial: 0x4110
      ies: {Broadcast-Scheduled-Area-List: {cellId-Broadcast-List: [{eCGI: {cell-ID: 0x102}}]}}
      clause: TS 29.168 4.3.3C.1
  - warn: two-cells
  - expect:
      node: enb-1
      event: recv
      message: WriteReplaceWarningRequest
      serial: 0x4120
      ies: {WarningAreaList: {cellIDList: [{cell-ID: 0x101}, {cell-ID: 0x103}]}}
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      serial: 0x4120
      ies: {Broadcast-Scheduled-Area-List: {cellId-Broadcast-List: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x103}}]}}
