name: "FAILRESTART-4: the failure reaches a CBC that does not own the alert"
description: >-
  Follows FAILRESTART-4 of the CBC Test Specification. That CBC ties it to no alert and sends
  nothing, and its own next alert goes out.

accept: {clause: FAILRESTART-4, roles: [cbc], needs: [restoration]}

network: ../networks/town-two-cbcs.yaml

warnings:
  flood:
    message_id: 4380
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-21]}
    report: true
  fire: {message_id: 4371, serial: 0x4200, language: en, text: Fire. Close the windows., repeat: 2s, broadcasts: 10, area: {cells: [cell-31]}}

steps:
  - warn: {warning: flood, from: cbc-2}
  - expect: {node: cbc-2, event: confirmed}
  - fault: {node: cell-11, kind: pws_failure}
  - expect: {node: cbc-2, event: interrupted, warning: flood}
  - expect: {node: cbc, event: recv, message: PWSFailureIndication, ies: {Failed-Cell-List: [{cell-ID: 0x101}]}}
  - expect_no: {node: cbc, event: send, for: 1200ms}
  - expect_no: {node: cbc, event: interrupted, for: 100ms}
  - warn: fire
  - expect: {node: ue-31, event: alert, text: Fire. Close the windows.}
