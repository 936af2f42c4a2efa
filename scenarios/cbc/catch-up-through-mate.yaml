name: "TS 23.041 9.1.3.4.2: catching up through the pool mate"
description: >-
  An eNB has lost the first MME only. The repeat goes through the second, and reaches it.

network: ../networks/town-pool.yaml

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
  - expect: {node: cbc, event: accepted, peer: mme-a}
  - expect: {node: cbc, event: retry, request: write, cells: 1, within: 3200ms}
  - expect:
      node: mme-b
      event: recv
      message: WriteReplaceWarningRequest
      message_id: 4371
      serial: 0x4100
      ies: {Warning-Area-List: {cell-ID-List: [{cell-ID: 0x201}]}}
  - expect: {node: cbc, event: confirmed, peer: mme-b, cells: 1}
  - expect: {node: ue-21, event: alert}
