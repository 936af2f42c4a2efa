name: "UPDATE-8: new area with indications, in an additional language"
description: >-
  Follows UPDATE-8 of the CBC Test Specification. In its second period the alert leaves cell-21
  and gains cell-12, under the same serial number. The count is one less, and nobody is alerted
  twice. The lists cover every cell at each step.

accept: {clause: UPDATE-8, roles: [cbc]}

network: ../networks/town.yaml

warnings:
  flood:
    message_id: 4384
    serial: 0x4100
    language: de
    text: Hochwasser. Bergauf gehen.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-21]}
    report: true

steps:
  # enb-2 answers later, so each eNB gets an indication of its own.
  - fault: {node: enb-2, kind: slow, delay: 400ms}
  - warn: flood
  - expect: {node: ue-11, event: alert}
  - expect: {node: ue-21, event: alert}
  - expect: {node: cbc, event: confirmed, request: write, cells: 1, count: 2}
  - wait: 1500ms
  - update: {warning: flood, area: {cells: [cell-11, cell-12]}}
  - expect:
      node: cbc
      event: send
      message: StopWarningRequest
      message_id: 4384
      serial: 0x4100
      ies: {Warning-Area-List: {cell-ID-List: [{cell-ID: 0x101}, {cell-ID: 0x201}]}}
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      message_id: 4384
      serial: 0x4100
      ies: {Warning-Area-List: {cell-ID-List: [{cell-ID: 0x101}, {cell-ID: 0x102}]}, Number-of-Broadcasts-Requested: 9}
  - expect: {node: cell-21, event: broadcast_end, reason: killed}
  - expect: {node: cell-11, event: broadcast_start, serial: 0x4100, broadcasts: 9, choice: all}
  - expect: {node: cell-12, event: broadcast_start, serial: 0x4100, broadcasts: 9}
  - expect:
      node: cbc
      event: recv
      message: StopWarningIndication
      message_id: 4384
      serial: 0x4100
      ies:
        Broadcast-Cancelled-Area-List: {cellID-Cancelled-List: [{eCGI: {cell-ID: 0x101}}]}
        Broadcast-Empty-Area-List: absent
  - expect:
      node: cbc
      event: recv
      message: StopWarningIndication
      message_id: 4384
      serial: 0x4100
      ies:
        Broadcast-Cancelled-Area-List: {cellID-Cancelled-List: [{eCGI: {cell-ID: 0x201}}]}
        Broadcast-Empty-Area-List: absent
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      message_id: 4384
      serial: 0x4100
      ies:
        Broadcast-Scheduled-Area-List: {cellId-Broadcast-List: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}]}
        Broadcast-Empty-Area-List: absent
  - expect: {node: ue-12, event: alert, text: Hochwasser. Bergauf gehen.}
  - expect: {node: ue-21, event: sib1, scheduled: []}
  - expect_no: {event: alert, for: 1s}
  - expect_no: {node: cell-21, event: broadcast_start, for: 100ms}
