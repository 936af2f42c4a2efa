name: "TS 36.331 5.2.2.4: ETWS at power-on"
description: >-
  Switched on after SIB10 has ended, a UE still finds the text without paging. Switched off and on
  again, it remembers having shown it.

network:
  radio: {paging_cycle: 320ms, sib10_period: 80ms, sib11_period: 160ms, sib12_period: 160ms}
  mmes: [{name: mme-a}]
  enbs:
    - name: enb-1
      cells: [{name: cell-1}]
  ues:
    - {name: ue-1, cell: cell-1, state: "off"}

warnings:
  quake: {type: earthquake, text: Earthquake. Take cover.}

steps:
  - warn: quake
  - expect: {node: cell-1, event: broadcast_end, sib: 10}
  - wait: 500ms
  - power_on: ue-1
  - expect: {node: ue-1, event: sib1, scheduled: [11]}
  - expect: {node: ue-1, event: alert, kind: secondary, text: Earthquake. Take cover.}
  - expect_no: {node: ue-1, event: paging, for: 100ms}
  - power_off: ue-1
  - power_on: ue-1
  - expect: {node: ue-1, event: duplicate, kind: secondary}
  - expect_no: {node: ue-1, event: alert, for: 300ms}
