name: "TS 36.523-1 18.1.3: CMAS at power-on"
description: >-
  SIB12 is on the air and its paging is over when the UE is switched on. It finds the three
  segments by SIB1 alone.

network:
  radio: {segment_size: 30}
  mmes: [{name: mme-a}]
  enbs:
    - name: enb-1
      cells: [{name: cell-1}]
  ues:
    - {name: ue-1, cell: cell-1, state: "off"}

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood. Go uphill., repeat: 10s, broadcasts: 1}

steps:
  - warn: flood
  - expect: {node: cell-1, event: broadcast_start, sib: 12, segments: 3}
  - expect_no: {node: ue-1, event: sib1, for: 1500ms}
  - power_on: ue-1
  - expect: {node: ue-1, event: sib1, scheduled: [12], within: 200ms}
  - expect: {node: ue-1, event: sib12, segment: 0, last: false}
  - expect: {node: ue-1, event: sib12, segment: 1, last: false}
  - expect: {node: ue-1, event: sib12, segment: 2, last: true}
  - expect: {node: ue-1, event: alert, kind: cmas, text: Flood. Go uphill., within: 2s}
  - expect_no: {node: ue-1, event: paging, for: 100ms}
