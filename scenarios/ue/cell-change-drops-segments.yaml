name: "TS 36.331 5.2.2.4: a cell change drops half a message"
description: >-
  The UE has the first of two segments when it changes cell. The second, read in the new cell,
  does not complete the message.

network:
  radio: {paging_cycle: 320ms, sib12_period: 640ms, segment_size: 50}
  mmes: [{name: mme-a}]
  enbs:
    - name: enb-1
      cells: [{name: cell-1, tac: 1}, {name: cell-2, tac: 1}, {name: cell-3, tac: 2}]
  ues:
    - {name: ue-1, cell: cell-1, state: "off"}
    - {name: pilot, cell: cell-1}

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood. Go uphill., repeat: 10s, broadcasts: 1}

steps:
  # The pilot tells when a pass ends, so that the UE begins with the first segment.
  - warn: flood
  - expect: {node: pilot, event: sib12, segment: 1}
  - power_on: ue-1
  - expect: {node: ue-1, event: sib12, segment: 0, within: 700ms}
  - move: {ue: ue-1, to: cell-2}
  - expect: {node: ue-1, event: sib12, cell: cell-2, segment: 1, within: 700ms}
  - expect_no: {node: ue-1, event: alert, for: 300ms}
  - expect: {node: ue-1, event: sib12, cell: cell-2, segment: 0}
  - expect: {node: ue-1, event: alert}
