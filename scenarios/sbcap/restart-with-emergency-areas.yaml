name: "TS 29.168 4.3.3E: a Restart Indication with emergency areas"
description: >-
  The MME relays them, and the CBC reloads the cells of a warning that was addressed to one.
accept: {clause: TS 29.168 4.3.3E.2, roles: [mme], needs: [restoration]}

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10, area: {eais: [20]}}

steps:
  - warn: flood
  - expect: {event: broadcast_start, count: 2, clause: TS 29.168 4.3.3.2}
  - restart: enb-1
  - expect:
      node: cbc
      event: recv
      message: PWSRestartIndication
      ies:
        Restarted-Cell-List: [{cell-ID: 0x101}, {cell-ID: 0x102}, {cell-ID: 0x103}]
        List-of-TAIs-Restart: [{tai: {tAC: 1}}, {tai: {tAC: 2}}]
        List-of-EAIs-Restart: ["00000a", "000014"]
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      ies:
        Warning-Area-List: {cell-ID-List: [{cell-ID: 0x102}, {cell-ID: 0x103}]}
        Global-ENB-ID: {eNB-ID: {macroENB-ID: 1}}
  - expect: {event: broadcast_start, count: 2, clause: TS 29.168 4.3.3.2}
  - expect_no: {node: cell-1, event: broadcast_start, for: 200ms, clause: TS 29.168 4.3.3.2}
