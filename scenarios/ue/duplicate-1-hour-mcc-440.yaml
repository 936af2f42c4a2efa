name: "TS 23.041 8.2: a duplicate for 1 hour under MCC 440"
description: >-
  In Japan, the same warning is ignored just within an hour of being shown, and shown just after.

network:
  plmn: 440-10
  radio: {paging_cycle: 320ms, sib10_period: 80ms, sib11_period: 160ms, sib12_period: 160ms}
  mmes: [{name: mme-a}]
  enbs:
    - name: enb-1
      cells: [{name: cell-1}]
  ues:
    - {name: ue-1, cell: cell-1}

warnings:
  quake: {type: earthquake, serial: 0x7010, text: Earthquake. Take cover., repeat: 1s}

steps:
  - warn: quake
  - expect: {node: ue-1, event: alert, count: 2}
  - wait: 59m
  - warn: quake
  - expect: {node: ue-1, event: duplicate, kind: primary}
  - expect: {node: ue-1, event: duplicate, kind: secondary}
  - expect_no: {node: ue-1, event: alert, for: 2m}
  - warn: quake
  - expect: {node: ue-1, event: alert, kind: primary}
  - expect: {node: ue-1, event: alert, kind: secondary}
