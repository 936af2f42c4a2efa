name: "START-4: start with indications, in an additional language"
description: >-
  Follows START-4 of the CBC Test Specification. The scheduled lists together cover every cell of
  the request, and no eNB is named as empty.

accept: {clause: START-4, roles: [cbc]}

network: ../networks/town.yaml

warnings:
  flood:
    message_id: 4384
    serial: 0x4100
    language: de
    text: Hochwasser. Bergauf gehen.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-12, cell-21]}
    report: true

steps:
  # enb-2 answers later, so each eNB gets an indication of its own.
  - fault: {node: enb-2, kind: slow, delay: 400ms}
  - warn: flood
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      message_id: 4384
      serial: 0x4100
      ies:
        Warning-Area-List: {cell-ID-List: [{cell-ID: 0x101}, {cell-ID: 0x102}, {cell-ID: 0x201}]}
        Send-Write-Replace-Warning-Indication: "true"
  - expect: {node: cbc, event: accepted, message_id: 4384, serial: 0x4100}
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      message_id: 4384
      serial: 0x4100
      ies:
        Broadcast-Scheduled-Area-List: {cellId-Broadcast-List: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}]}
        Broadcast-Empty-Area-List: absent
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      message_id: 4384
      serial: 0x4100
      ies:
        Broadcast-Scheduled-Area-List: {cellId-Broadcast-List: [{eCGI: {cell-ID: 0x201}}]}
        Broadcast-Empty-Area-List: absent
  - expect: {node: cbc, event: confirmed, cells: 2, failed: 0}
  - expect: {node: cbc, event: confirmed, cells: 1, failed: 0}
  - expect: {event: alert, text: Hochwasser. Bergauf gehen., count: 3}
  - expect_no: {node: ue-31, event: alert, for: 500ms}
