name: "FAILRESTART-1: one cell fails at the start"
description: >-
  Follows FAILRESTART-1 of the CBC Test Specification. The CBC learns it twice: from a PWS Failure
  Indication, and from a scheduled list that lacks the cell.

accept: {clause: FAILRESTART-1, roles: [cbc], needs: [restoration]}

network: ../networks/town.yaml

warnings:
  flood:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-12]}
    report: true

steps:
  - fault: {node: cell-12, kind: pws_failure}
  - warn: flood
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest}
  - expect:
      node: cbc
      event: recv
      message: PWSFailureIndication
      ies: {Failed-Cell-List: [{cell-ID: 0x102}], Global-ENB-ID: {eNB-ID: {macroENB-ID: 1}}}
  - expect: {node: cbc, event: alarm, kind: cell_failure, cell: cell-12}
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      message_id: 4371
      serial: 0x4100
      ies:
        Broadcast-Scheduled-Area-List: {cellId-Broadcast-List: [{eCGI: {cell-ID: 0x101}}]}
        Broadcast-Empty-Area-List: absent
  - expect: {node: cbc, event: confirmed, cells: 1, failed: 0}
  - expect: {node: ue-11, event: alert}
  - expect_no: {node: ue-12, event: alert, for: 700ms}
