name: "START-11: several eNBs broadcast nowhere"
description: >-
  Follows START-11 of the CBC Test Specification. The two that fail in all their cells are named
  and logged. The one that fails in only one of its cells is not.

accept: {clause: START-11, roles: [cbc]}

network: ../networks/town.yaml

warnings:
  flood:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-12, cell-21, cell-31]}
    report: true

steps:
  - fault: {node: cell-12, kind: pws_failure}
  - fault: {node: enb-2, kind: refuse}
  - fault: {node: enb-3, kind: refuse}
  - fault: {node: enb-2, kind: slow, delay: 400ms}
  - fault: {node: enb-3, kind: slow, delay: 800ms}
  - warn: flood
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest}
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      ies:
        Broadcast-Scheduled-Area-List: {cellId-Broadcast-List: [{eCGI: {cell-ID: 0x101}}]}
        Broadcast-Empty-Area-List: absent
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      ies: {Broadcast-Scheduled-Area-List: absent, Broadcast-Empty-Area-List: [{eNB-ID: {macroENB-ID: 2}}]}
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      ies: {Broadcast-Scheduled-Area-List: absent, Broadcast-Empty-Area-List: [{eNB-ID: {macroENB-ID: 3}}]}
  - expect: {node: cbc, event: confirmed, failed_enbs: [enb-2]}
  - expect: {node: cbc, event: confirmed, failed_enbs: [enb-3]}
  - expect: {node: ue-11, event: alert}
  - expect_no: {node: cbc, event: recv, message: WriteReplaceWarningIndication, for: 300ms}
  - expect_no: {event: alert, for: 400ms}
