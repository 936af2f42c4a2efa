name: "TS 23.041 8.2: a duplicate for 24 hours"
description: >-
  The same warning is ignored just within 24 hours of being shown, and shown just after. After 25
  hours of silence it is new again.

network:
  radio: {paging_cycle: 320ms, sib10_period: 80ms, sib11_period: 160ms, sib12_period: 160ms}
  mmes: [{name: mme-a}]
  enbs:
    - name: enb-1
      cells: [{name: cell-1}]
  ues:
    - {name: ue-1, cell: cell-1}

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood. Go uphill., repeat: 1s, broadcasts: 1}

steps:
  - warn: flood
  - expect: {node: ue-1, event: alert}
  - wait: 23h59m
  - warn: flood
  - expect: {node: ue-1, event: duplicate}
  - expect_no: {node: ue-1, event: alert, for: 2m}
  - warn: flood
  - expect: {node: ue-1, event: alert}
  - wait: 25h
  - warn: flood
  - expect: {node: ue-1, event: alert}
