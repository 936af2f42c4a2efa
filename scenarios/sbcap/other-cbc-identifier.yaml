name: "TS 23.041 6: indications for the warning of another CBC"
description: >-
  Every CBC gets them, and an identifier outside 4352 to 6400 is no error: several countries warn on 919.

network:
  radio: {paging_cycle: 320ms, sib10_period: 80ms, sib11_period: 160ms, sib12_period: 160ms}
  cbcs: [{name: cbc-2}]
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}]

warnings:
  flood: {message_id: 919, text: Flood., report: true}

steps:
  - warn: flood
  - expect: {node: cbc-2, event: recv, message: WriteReplaceWarningIndication}
  - expect_no: {event: send, message: ErrorIndication, for: 100ms}
  - kill: flood
  - expect: {node: cbc-2, event: recv, message: StopWarningIndication}
  - expect_no: {event: send, message: ErrorIndication, for: 500ms}
