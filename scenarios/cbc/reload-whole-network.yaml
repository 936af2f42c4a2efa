name: "TS 29.168 4.3.3E: a warning for the whole network is reloaded"
description: >-
  It names no cells, and a restarted eNB gets it again all the same.

accept: {clause: TS 29.168 4.3.3E.2, roles: [cbc], needs: [restoration]}

network: ../networks/town.yaml

warnings:
  flood:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 10

steps:
  - warn: flood
  - expect: {event: alert, count: 4}
  - restart: enb-1
  - expect: {node: cbc, event: recv, message: PWSRestartIndication}
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      message_id: 4371
      serial: 0x4100
      ies: {Global-ENB-ID: {eNB-ID: {macroENB-ID: 1}}}
  - expect: {node: cell-11, event: broadcast_start, serial: 0x4100}
  - expect: {node: cell-12, event: broadcast_start, serial: 0x4100}
