name: "TS 24.301 5.5.1.2.5: cause #22 with a protected T3346"
description: >-
  The UE waits for as long as the MME said.

network:
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}]
  ues:
    - {name: ue-1, cell: cell-1, attach: true, state: off}

steps:
  - hold: {ue: ue-1, at: SecurityModeComplete}
  - power_on: ue-1
  - expect: {node: mme-a, event: nas_recv, message: SecurityModeComplete}
  - send_nas: {ue: ue-1, message: AttachReject, fields: {cause: 22, t3346: 2m}}
  - expect: {node: ue-1, event: emm_state, state: deregistered, substate: attempting_to_attach}
  - release: {ue: ue-1, from: mme-a}
  - expect_no: {node: mme-a, event: nas_recv, for: 119s}
  - resume: ue-1
  - expect: {node: mme-a, event: nas_recv, message: AttachComplete, within: 2s}
