name: A second ETWS warning, then a Kill
description: >-
  Each takes effect while the one before is on the air, and the cell takes a third warning
  afterwards.

network: ../networks/site.yaml

warnings:
  quake: {type: earthquake, serial: 0x7010, text: Earthquake., broadcasts: 9}
  tsunami: {type: tsunami, serial: 0x7020, text: Tsunami., broadcasts: 9}
  aftershock: {type: earthquake, serial: 0x7030}

steps:
  - warn: quake
  - expect: {node: ue-1, event: alert, text: Earthquake.}
  - warn: tsunami
  - expect: {node: cell-1, event: broadcast_end, sib: 11, serial: 0x7010, reason: replaced, within: 1s}
  - expect: {node: ue-1, event: alert, type: tsunami, within: 2s}
  - expect: {node: ue-1, event: alert, text: Tsunami., within: 2s}
  - kill: tsunami
  - expect: {node: cell-1, event: broadcast_end, sib: 11, serial: 0x7020, reason: killed, within: 1s}
  - expect: {node: ue-1, event: sib1, scheduled: [], within: 2s}
  - warn: aftershock
  - expect: {node: ue-1, event: alert, serial: 0x7030, within: 2s}
  - expect: {node: ue-1, event: sib1, scheduled: [10]}
