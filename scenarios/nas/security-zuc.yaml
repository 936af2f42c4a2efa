name: "TS 24.301 5.4.3: EIA3 and EEA3"
description: >-
  An attach and a service request under ZUC.

network:
  mmes: [{name: mme-a, security: {integrity: [eia3], ciphering: [eea3]}}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}]
  ues:
    - {name: ue-1, cell: cell-1, attach: true}

steps:
  - expect: {node: ue-1, event: nas_recv, message: SecurityModeCommand, fields: {integrity: eia3, ciphering: eea3}}
  - expect: {node: mme-a, event: nas_recv, message: AttachComplete}
  - connect: ue-1
  - expect: {node: mme-a, event: nas_recv, message: ServiceRequest, reason: absent}
  - expect: {node: ue-1, event: emm_state, state: registered}
