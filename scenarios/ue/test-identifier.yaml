name: "TS 23.041 9.4.1.2.2: the ETWS test identifier"
description: >-
  A UE discards 4355 whatever its type, unless it is made for testing.

network:
  radio: {paging_cycle: 320ms, sib10_period: 80ms, sib11_period: 160ms, sib12_period: 160ms}
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}]
  ues:
    - {name: ue-1, cell: cell-1}
    - {name: tester, cell: cell-1, channels: [4355]}

warnings:
  drill: {message_id: 4355, type: earthquake, text: Drill., repeat: 0s}

steps:
  - warn: drill
  - expect: {node: ue-1, event: suppressed, kind: primary, reason: test}
  - expect: {node: ue-1, event: suppressed, kind: secondary, reason: test}
  - expect: {node: tester, event: alert, kind: primary}
  - expect: {node: tester, event: alert, kind: secondary}
  - expect_no: {event: alert, for: 1s}
