name: "TS 29.168 4.3.3E: a replaced ETWS warning is not reloaded"
description: >-
  After a restart each cell gets the ETWS warning that it had last.

network: ../networks/town.yaml

warnings:
  quake: {message_id: 4352, text: Earthquake., repeat: 2s, broadcasts: 10}
  tsunami: {message_id: 4353, text: Tsunami., repeat: 2s, broadcasts: 10, area: {cells: [cell-11]}}

steps:
  - warn: quake
  - expect: {event: alert, count: 4}
  - warn: tsunami
  - expect: {node: ue-11, event: alert, text: Tsunami.}
  - restart: enb-1
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      message_id: 4352
      ies: {Warning-Area-List: {cell-ID-List: [{cell-ID: 0x102}]}}
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      message_id: 4353
      ies: {Warning-Area-List: {cell-ID-List: [{cell-ID: 0x101}]}}
  - expect: {node: cell-11, event: broadcast_start, message_id: 4353}
  - expect: {node: cell-12, event: broadcast_start, message_id: 4352}
  - expect_no: {event: broadcast_start, for: 300ms}
