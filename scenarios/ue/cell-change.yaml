name: "TS 36.331 5.2.2.4: entering a cell with a warning"
description: >-
  By reselection or by handover, a UE reads SIB1 and the warning without being paged.

network:
  radio: {paging_cycle: 320ms, sib10_period: 80ms, sib11_period: 160ms, sib12_period: 160ms}
  mmes: [{name: mme-a}]
  enbs:
    - name: enb-1
      cells: [{name: cell-1, tac: 1}, {name: cell-2, tac: 1}, {name: cell-3, tac: 2}]
  ues:
    - {name: ue-1, cell: cell-1}
    - {name: ue-2, cell: cell-1, state: connected}

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood. Go uphill., repeat: 10s, broadcasts: 1, area: {cells: [cell-2]}}

steps:
  - warn: flood
  - expect: {node: cell-2, event: broadcast_start}
  - expect_no: {event: alert, for: 600ms}
  - move: {ue: ue-1, to: cell-2}
  - move: {ue: ue-2, to: cell-2}
  - expect: {event: sib1, cell: cell-2, scheduled: [12], count: 2, within: 200ms}
  - expect: {node: ue-1, event: alert, text: Flood. Go uphill., within: 600ms}
  - expect: {node: ue-2, event: alert, text: Flood. Go uphill., within: 600ms}
  - expect_no: {event: paging, for: 100ms}
