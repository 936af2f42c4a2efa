name: "TS 24.301 5.5.1.2.6: five attempts to attach, and then T3402"
description: >-
  Each attempt takes T3410 (15 s) and T3411 (10 s). After the fifth the UE waits 12 minutes.

network:
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}]
  ues:
    - {name: ue-1, cell: cell-1, attach: true, state: off}

steps:
  - hold: ue-1
  - power_on: ue-1
  - expect: {node: mme-a, event: nas_recv, message: AttachRequest, count: 5, within: 101s}
  - expect_no: {node: mme-a, event: nas_recv, for: 734s}
  - resume: ue-1
  - expect: {node: mme-a, event: nas_recv, message: AttachComplete, within: 2s}
