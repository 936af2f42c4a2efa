name: "FAILRESTART-2: a whole eNB fails at the start"
description: >-
  Follows FAILRESTART-2 of the CBC Test Specification. The Failure Indication has all its cells,
  the Empty Area List names it, and the CBC logs which eNB it is.

accept: {clause: FAILRESTART-2, roles: [cbc], needs: [restoration]}

network: ../networks/town.yaml

warnings:
  flood:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-12, cell-21]}
    report: true

steps:
  - fault: {node: enb-1, kind: pws_failure}
  - warn: flood
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest}
  - expect:
      node: cbc
      event: recv
      message: PWSFailureIndication
      ies: {Failed-Cell-List: [{cell-ID: 0x101}, {cell-ID: 0x102}], Global-ENB-ID: {eNB-ID: {macroENB-ID: 1}}}
  - expect: {node: cbc, event: alarm, kind: cell_failure, count: 2}
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      ies: {Broadcast-Empty-Area-List: [{eNB-ID: {macroENB-ID: 1}}]}
  - expect: {node: cbc, event: confirmed, failed_enbs: [enb-1]}
  - expect: {node: ue-21, event: alert}
  - expect_no: {event: alert, for: 700ms}
