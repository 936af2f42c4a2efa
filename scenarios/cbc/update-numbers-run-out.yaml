name: "TS 23.041 9.4.1.2.1: more updates than update numbers"
description: >-
  The sixteenth new text would have the first serial number again, and handsets would drop it. The
  CBC takes a new message code for it.

network: ../networks/town.yaml

warnings:
  flood:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 0
    area: {cells: [cell-11]}

steps:
  - warn: flood
  - expect: {node: ue-11, event: alert, serial: 0x4100}
  - update: {warning: flood, text: The river stands at 1 dm.}
  - expect: {node: ue-11, event: alert, serial: 0x4101, text: The river stands at 1 dm.}
  - update: {warning: flood, text: The river stands at 2 dm.}
  - expect: {node: ue-11, event: alert, serial: 0x4102, text: The river stands at 2 dm.}
  - update: {warning: flood, text: The river stands at 3 dm.}
  - expect: {node: ue-11, event: alert, serial: 0x4103, text: The river stands at 3 dm.}
  - update: {warning: flood, text: The river stands at 4 dm.}
  - expect: {node: ue-11, event: alert, serial: 0x4104, text: The river stands at 4 dm.}
  - update: {warning: flood, text: The river stands at 5 dm.}
  - expect: {node: ue-11, event: alert, serial: 0x4105, text: The river stands at 5 dm.}
  - update: {warning: flood, text: The river stands at 6 dm.}
  - expect: {node: ue-11, event: alert, serial: 0x4106, text: The river stands at 6 dm.}
  - update: {warning: flood, text: The river stands at 7 dm.}
  - expect: {node: ue-11, event: alert, serial: 0x4107, text: The river stands at 7 dm.}
  - update: {warning: flood, text: The river stands at 8 dm.}
  - expect: {node: ue-11, event: alert, serial: 0x4108, text: The river stands at 8 dm.}
  - update: {warning: flood, text: The river stands at 9 dm.}
  - expect: {node: ue-11, event: alert, serial: 0x4109, text: The river stands at 9 dm.}
  - update: {warning: flood, text: The river stands at 10 dm.}
  - expect: {node: ue-11, event: alert, serial: 0x410A, text: The river stands at 10 dm.}
  - update: {warning: flood, text: The river stands at 11 dm.}
  - expect: {node: ue-11, event: alert, serial: 0x410B, text: The river stands at 11 dm.}
  - update: {warning: flood, text: The river stands at 12 dm.}
  - expect: {node: ue-11, event: alert, serial: 0x410C, text: The river stands at 12 dm.}
  - update: {warning: flood, text: The river stands at 13 dm.}
  - expect: {node: ue-11, event: alert, serial: 0x410D, text: The river stands at 13 dm.}
  - update: {warning: flood, text: The river stands at 14 dm.}
  - expect: {node: ue-11, event: alert, serial: 0x410E, text: The river stands at 14 dm.}
  - update: {warning: flood, text: The river stands at 15 dm.}
  - expect: {node: ue-11, event: alert, serial: 0x410F, text: The river stands at 15 dm.}
  - update: {warning: flood, text: The river stands at 16 dm.}
  - expect: {node: ue-11, event: alert, text: The river stands at 16 dm.}
  - update: {warning: flood, text: The river stands at 17 dm.}
  - expect: {node: ue-11, event: alert, text: The river stands at 17 dm.}
