name: "TS 29.168 4.3.3C: an eNB that was cut off catches up"
description: >-
  The indications lack its cell, so the CBC repeats the request for that cell alone, with the
  count that is left.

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
  - fault: {link: [enb-2, mme-a], kind: cut}
  - expect: {node: mme-a, event: link_down, peer: enb-2}
  - warn: flood
  - expect: {node: cbc, event: accepted, unknown_tacs: [2]}
  - expect: {node: cbc, event: confirmed, cells: 1}
  - expect: {node: ue-11, event: alert}
  - heal: [enb-2, mme-a]
  - expect: {node: cbc, event: retry, request: write, cells: 1, within: 3200ms}
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      message_id: 4371
      serial: 0x4100
      ies: {Warning-Area-List: {cell-ID-List: [{cell-ID: 0x201}]}, Number-of-Broadcasts-Requested: 9}
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      message_id: 4371
      serial: 0x4100
      ies:
        Broadcast-Scheduled-Area-List: {cellId-Broadcast-List: [{eCGI: {cell-ID: 0x201}}]}
        Broadcast-Empty-Area-List: absent
  - expect: {node: ue-21, event: alert, text: Flood. Go uphill.}
  - expect_no: {node: cbc, event: send, for: 3s}
