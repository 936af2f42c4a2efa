name: "TS 36.331 5.2.2.19: lost segments are read in a later pass"
description: >-
  The UE loses the middle one of three segments. It keeps the other two, and alerts as soon as it
  has the missing one.

network:
  radio: {paging_cycle: 320ms, sib12_period: 640ms, segment_size: 30}
  mmes: [{name: mme-a}]
  enbs:
    - name: enb-1
      cells: [{name: cell-1}]
  ues:
    - {name: ue-1, cell: cell-1, state: "off"}
    - {name: pilot, cell: cell-1}

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood. Go uphill., repeat: 10s, broadcasts: 1}

steps:
  # The pilot tells when a pass ends, so that the UE begins with the first segment.
  - warn: flood
  - expect: {node: pilot, event: sib12, segment: 2}
  - power_on: ue-1
  - expect: {node: ue-1, event: sib12, segment: 0, within: 700ms}
  - fault: {node: ue-1, kind: loss, rate: 100%}
  - expect: {node: pilot, event: sib12, segment: 1}
  - expect_no: {node: ue-1, event: sib12, for: 200ms}
  - heal: ue-1
  - expect: {node: ue-1, event: sib12, segment: 2, within: 600ms}
  - expect: {node: ue-1, event: sib12, segment: 0, within: 1200ms}
  - expect_no: {node: ue-1, event: alert, for: 300ms}
  - expect: {node: ue-1, event: sib12, segment: 1, within: 1900ms}
  - expect: {node: ue-1, event: alert, text: Flood. Go uphill., within: 1900ms}
