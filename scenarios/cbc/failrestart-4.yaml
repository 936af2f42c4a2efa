name: "FAILRESTART-4: the failure reaches a CBC that does not own the alert"
description: >-
  Follows FAILRESTART-4 of the CBC Test Specification. That CBC ties it to no alert and sends
  nothing.

network: ../networks/town-two-cbcs.yaml

warnings:
  flood:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-21]}
    report: true

steps:
  - warn: flood
  - expect: {node: ue-11, event: alert}
  - expect: {node: ue-21, event: alert}
  - fault: {node: cell-11, kind: pws_failure}
  - expect: {node: cbc, event: interrupted, warning: flood}
  - expect: {node: cbc-2, event: recv, message: PWSFailureIndication, ies: {Failed-Cell-List: [{cell-ID: 0x101}]}}
  - expect_no: {node: cbc-2, event: send, for: 1200ms}
  - expect_no: {node: cbc-2, event: interrupted, for: 100ms}
