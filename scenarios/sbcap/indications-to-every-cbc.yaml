name: "TS 29.168 4.3.3C to 4.3.3F: indications go to every CBC"
description: >-
  Area reports, failures and restarts reach both CBCs, with the eNB's values. Responses go only to
  the one that asked.
accept: {clause: TS 23.041 6, roles: [mme], needs: [indications, restoration]}

network: ../networks/town-two-cbcs.yaml

warnings:
  flood:
    message_id: 4371
    serial: 0x4010
    text: Flood.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-21]}
    report: true

steps:
  - warn: flood
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      ies: {Broadcast-Scheduled-Area-List: {cellId-Broadcast-List: [{eCGI: {cell-ID: 0x201}}]}}
      clause: TS 29.168 4.3.3C.1
  - expect:
      node: cbc-2
      event: recv
      message: WriteReplaceWarningIndication
      ies: {Broadcast-Scheduled-Area-List: {cellId-Broadcast-List: [{eCGI: {cell-ID: 0x201}}]}}
  - expect_no: {node: cbc-2, event: recv, for: 200ms, choice: all}
  - kill: flood
  - expect:
      node: cbc
      event: recv
      message: StopWarningIndication
      ies: {Broadcast-Cancelled-Area-List: {cellID-Cancelled-List: [{eCGI: {cell-ID: 0x201}}]}}
      clause: TS 29.168 4.3.3D.1
  - expect:
      node: cbc-2
      event: recv
      message: StopWarningIndication
      ies: {Broadcast-Cancelled-Area-List: {cellID-Cancelled-List: [{eCGI: {cell-ID: 0x201}}]}}
  - expect_no: {node: cbc-2, event: recv, for: 100ms, choice: all}
  - expect_no: {node: cbc-2, event: send, for: 100ms}
  - fault: {node: enb-1, kind: pws_failure}
  - expect:
      node: cbc
      event: recv
      message: PWSFailureIndication
      ies: {Failed-Cell-List: [{cell-ID: 0x101}, {cell-ID: 0x102}], Global-ENB-ID: {eNB-ID: {macroENB-ID: 1}}}
      clause: TS 29.168 4.3.3F.2
  - expect:
      node: cbc-2
      event: recv
      message: PWSFailureIndication
      ies: {Failed-Cell-List: [{cell-ID: 0x101}, {cell-ID: 0x102}], Global-ENB-ID: {eNB-ID: {macroENB-ID: 1}}}
  - heal: enb-1
  - expect:
      node: cbc
      event: recv
      message: PWSRestartIndication
      ies:
        Restarted-Cell-List: [{cell-ID: 0x101}, {cell-ID: 0x102}]
        Global-ENB-ID: {eNB-ID: {macroENB-ID: 1}}
        List-of-TAIs-Restart: [{tai: {tAC: 1}}]
        List-of-EAIs-Restart: absent
      clause: TS 29.168 4.3.3E.2
  - expect:
      node: cbc-2
      event: recv
      message: PWSRestartIndication
      ies:
        Restarted-Cell-List: [{cell-ID: 0x101}, {cell-ID: 0x102}]
        Global-ENB-ID: {eNB-ID: {macroENB-ID: 1}}
        List-of-TAIs-Restart: [{tai: {tAC: 1}}]
        List-of-EAIs-Restart: absent
