name: "FAILRESTART-3: a cell fails during an alert"
description: >-
  Follows FAILRESTART-3 of the CBC Test Specification. The CBC raises an alarm and logs which
  alert is interrupted. The other cell carries on.

accept: {clause: FAILRESTART-3, roles: [cbc], needs: [restoration]}

network: ../networks/town.yaml

warnings:
  flood:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-21]}

steps:
  - warn: flood
  - expect: {node: ue-11, event: alert}
  - expect: {node: ue-21, event: alert}
  - fault: {node: cell-11, kind: pws_failure}
  - expect: {node: cell-11, event: broadcast_end, reason: failed}
  - expect:
      node: cbc
      event: recv
      message: PWSFailureIndication
      ies: {Failed-Cell-List: [{cell-ID: 0x101}], Global-ENB-ID: {eNB-ID: {macroENB-ID: 1}}}
  - expect: {node: cbc, event: alarm, kind: cell_failure, cell: cell-11}
  - expect: {node: cbc, event: interrupted, warning: flood, message_id: 4371, serial: 0x4100, cells: 1}
  - expect_no: {event: broadcast_end, for: 500ms}
