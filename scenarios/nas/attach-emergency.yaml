name: "TS 24.301 5.5.1.2.2: an emergency attach without a valid USIM"
description: >-
  The UE gives its IMEI, and the MME admits it with the null algorithms.

network:
  mmes: [{name: mme-a, security: {integrity: [eia2, eia0]}}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}]
  ues:
    - {name: ue-1, cell: cell-1, attach: true}

steps:
  - expect: {node: ue-1, event: emm_state, state: registered}
  - connect: ue-1
  - expect: {node: ue-1, event: emm_state, state: registered}
  - send_nas: {ue: ue-1, message: AuthenticationReject}
  - expect: {node: ue-1, event: emm_state, state: deregistered, substate: no_imsi}
  - connect: {ue: ue-1, emergency: true}
  - expect: {node: ue-1, event: nas_send, message: AttachRequest, fields: {type: emergency, identity: {imei: present}}}
  - expect: {node: ue-1, event: nas_recv, message: SecurityModeCommand, fields: {integrity: eia0, ciphering: eea0, ksi: 0}}
  - expect: {node: ue-1, event: emm_state, state: registered}
