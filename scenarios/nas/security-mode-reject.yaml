name: "TS 24.301 5.4.3.5: a security mode command that the UE refuses"
description: >-
  One command has altered capabilities, and one selects null integrity.

network:
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}]
  ues:
    - {name: ue-1, cell: cell-1, attach: true, state: off}

steps:
  - hold: {ue: ue-1, at: AuthenticationResponse}
  - power_on: ue-1
  - expect: {node: mme-a, event: nas_recv, message: AuthenticationResponse}
  - send_nas: {ue: ue-1, message: SecurityModeCommand, alter: capabilities}
  - expect: {node: mme-a, event: nas_recv, message: SecurityModeReject, cause: 23}
  - send_nas: {ue: ue-1, message: SecurityModeCommand, fields: {integrity: eia0}}
  - expect: {node: mme-a, event: nas_recv, message: SecurityModeReject, cause: 24}
