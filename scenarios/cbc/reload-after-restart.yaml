name: "TS 29.168 4.3.3E: reload after an eNB restart"
description: >-
  The Restart Indication comes through both MMEs. The CBC reloads once: the same serial number,
  only the cell that needs it, the Global eNB ID and the count that is left.

accept: {clause: TS 29.168 4.3.3E.2, roles: [cbc], needs: [restoration]}

network: ../networks/town-pool.yaml

warnings:
  flood:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 3s
    broadcasts: 10
    area: {cells: [cell-11, cell-21]}

steps:
  - warn: flood
  - expect: {node: ue-11, event: alert}
  - expect: {node: ue-21, event: alert}
  - wait: 2800ms
  - restart: enb-1
  - expect:
      node: cbc
      event: recv
      message: PWSRestartIndication
      count: 2
      ies:
        Restarted-Cell-List: [{cell-ID: 0x101}, {cell-ID: 0x102}]
        Global-ENB-ID: {eNB-ID: {macroENB-ID: 1}}
        List-of-TAIs-Restart: [{tai: {tAC: 1}}]
  - expect: {node: cbc, event: reload, warning: flood, cells: 1, broadcasts: 9}
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      message_id: 4371
      serial: 0x4100
      ies:
        Warning-Area-List: {cell-ID-List: [{cell-ID: 0x101}]}
        Global-ENB-ID: {eNB-ID: {macroENB-ID: 1}}
        Number-of-Broadcasts-Requested: 9
  - expect: {node: cell-11, event: broadcast_start, serial: 0x4100, broadcasts: 9}
  - expect: {node: ue-11, event: duplicate}
  - expect_no: {node: cbc, event: send, for: 500ms}
  - expect_no: {event: alert, for: 100ms}
