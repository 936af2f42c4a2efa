name: "START-10: one eNB broadcasts nowhere"
description: >-
  Follows START-10 of the CBC Test Specification. It answers without a completed list. Exactly one
  indication names it in the Empty Area List, and the other eNB broadcasts.

accept: {clause: START-10, roles: [cbc]}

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
    report: true

steps:
  - fault: {node: enb-2, kind: refuse}
  - warn: flood
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest}
  - expect: {node: enb-2, event: send, message: WriteReplaceWarningResponse, ies: {BroadcastCompletedAreaList: absent}}
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      message_id: 4371
      serial: 0x4100
      ies: {Broadcast-Empty-Area-List: [{eNB-ID: {macroENB-ID: 2}}]}
  - expect: {node: cbc, event: confirmed, failed: 1, failed_enbs: [enb-2]}
  - expect: {node: ue-11, event: alert}
  - expect_no:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      for: 700ms
      ies: {Broadcast-Empty-Area-List: present}
  - expect_no: {node: ue-21, event: alert, for: 100ms}
