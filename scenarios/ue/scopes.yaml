name: "TS 23.041 9.4.1.2.1: geographical scopes"
description: >-
  Four warnings differ only in scope. Those of cell scope are new in every cell, that of tracking
  area scope in every tracking area, and that of PLMN scope only once.

network:
  radio: {paging_cycle: 320ms, sib10_period: 80ms, sib11_period: 160ms, sib12_period: 160ms}
  mmes: [{name: mme-a}]
  enbs:
    - name: enb-1
      cells: [{name: cell-1, tac: 1}, {name: cell-2, tac: 1}, {name: cell-3, tac: 2}]
  ues:
    - {name: ue-1, cell: cell-1}

warnings:
  cell-immediate: &base {message_id: 4371, serial: 0x0010, text: Flood. Go uphill., repeat: 10s, broadcasts: 1}
  plmn: {<<: *base, serial: 0x4010}
  tracking-area: {<<: *base, serial: 0x8010}
  cell: {<<: *base, serial: 0xC010}

steps:
  - warn: cell-immediate
  - warn: plmn
  - warn: tracking-area
  - warn: cell
  - expect: {node: ue-1, event: alert, count: 4}

  # Another cell of the tracking area.
  - move: {ue: ue-1, to: cell-2}
  - expect: {node: ue-1, event: alert, serial: 0x0010}
  - expect: {node: ue-1, event: alert, serial: 0xC010}
  - expect: {node: ue-1, event: duplicate, serial: 0x4010}
  - expect: {node: ue-1, event: duplicate, serial: 0x8010}
  - expect_no: {node: ue-1, event: alert, for: 200ms}

  # Another tracking area.
  - move: {ue: ue-1, to: cell-3}
  - expect: {node: ue-1, event: alert, serial: 0x0010}
  - expect: {node: ue-1, event: alert, serial: 0x8010}
  - expect: {node: ue-1, event: alert, serial: 0xC010}
  - expect: {node: ue-1, event: duplicate, serial: 0x4010}
  - expect_no: {node: ue-1, event: alert, for: 200ms}
