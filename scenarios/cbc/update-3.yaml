name: "UPDATE-3: new text with indications"
description: >-
  Follows UPDATE-3 of the CBC Test Specification. The CBC stops the alert and starts it with the
  next update number. Handsets that were there show the new text, and one that arrives shows only
  that. The lists cover every cell at each step.

accept: {clause: UPDATE-3, roles: [cbc]}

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
  # enb-2 answers later, so each eNB gets an indication of its own.
  - fault: {node: enb-2, kind: slow, delay: 400ms}
  - warn: flood
  - expect: {node: ue-11, event: alert}
  - expect: {node: ue-21, event: alert}
  - expect: {node: cbc, event: confirmed, request: write, cells: 1, count: 2}
  - update: {warning: flood, text: The water is still rising.}
  - expect:
      node: cbc
      event: send
      message: StopWarningRequest
      message_id: 4371
      serial: 0x4100
      ies: {Warning-Area-List: {cell-ID-List: [{cell-ID: 0x101}, {cell-ID: 0x201}]}}
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      message_id: 4371
      serial: 0x4101
      ies: {Warning-Area-List: {cell-ID-List: [{cell-ID: 0x101}, {cell-ID: 0x201}]}}
  - expect: {event: broadcast_end, serial: 0x4100, reason: killed, count: 2}
  - expect:
      node: cbc
      event: recv
      message: StopWarningIndication
      message_id: 4371
      serial: 0x4100
      ies:
        Broadcast-Cancelled-Area-List: {cellID-Cancelled-List: [{eCGI: {cell-ID: 0x101}}]}
        Broadcast-Empty-Area-List: absent
  - expect:
      node: cbc
      event: recv
      message: StopWarningIndication
      message_id: 4371
      serial: 0x4100
      ies:
        Broadcast-Cancelled-Area-List: {cellID-Cancelled-List: [{eCGI: {cell-ID: 0x201}}]}
        Broadcast-Empty-Area-List: absent
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      message_id: 4371
      serial: 0x4101
      ies:
        Broadcast-Scheduled-Area-List: {cellId-Broadcast-List: [{eCGI: {cell-ID: 0x101}}]}
        Broadcast-Empty-Area-List: absent
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      message_id: 4371
      serial: 0x4101
      ies:
        Broadcast-Scheduled-Area-List: {cellId-Broadcast-List: [{eCGI: {cell-ID: 0x201}}]}
        Broadcast-Empty-Area-List: absent
  - expect: {node: ue-11, event: alert, serial: 0x4101, text: The water is still rising.}
  - expect: {node: ue-21, event: alert, serial: 0x4101, text: The water is still rising.}
  - power_on: newcomer
  - expect: {node: newcomer, event: alert, serial: 0x4101, text: The water is still rising.}
  - expect_no: {event: sib12, serial: 0x4100, for: 700ms}
