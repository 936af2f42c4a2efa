name: "FAILRESTART-5: a cell with two alerts fails"
description: >-
  Follows FAILRESTART-5 of the CBC Test Specification. One Failure Indication is tied to both
  alerts, and not to a third that runs elsewhere.

accept: {clause: FAILRESTART-5, roles: [cbc], needs: [restoration]}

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
  fire:
    message_id: 4375
    serial: 0x4200
    language: en
    text: Fire. Close the windows.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-12]}
  water:
    message_id: 4396
    serial: 0x4300
    language: en
    text: Boil tap water.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-31]}

steps:
  - warn: flood
  - warn: fire
  - warn: water
  - expect: {event: alert, count: 5}
  - fault: {node: cell-11, kind: pws_failure}
  - expect: {node: cell-11, event: broadcast_end, reason: failed, count: 2}
  - expect: {node: cbc, event: recv, message: PWSFailureIndication, ies: {Failed-Cell-List: [{cell-ID: 0x101}]}}
  - expect: {node: cbc, event: interrupted, warning: flood, cells: 1}
  - expect: {node: cbc, event: interrupted, warning: fire, cells: 1}
  - expect_no: {node: cbc, event: interrupted, for: 300ms}
