name: "TS 24.301 5.4.2.7: a network that fails the authentication check"
description: >-
  After three challenges with a wrong MAC the UE keeps away from the cell for 300 s.

network:
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}]
  ues:
    - {name: ue-1, cell: cell-1, attach: true, state: off}

steps:
  - hold: ue-1
  - power_on: ue-1
  - expect: {node: mme-a, event: nas_recv, message: AttachRequest}
  - send_nas: {ue: ue-1, message: AuthenticationRequest, alter: autn_mac}
  - expect: {node: mme-a, event: nas_recv, message: AuthenticationFailure, cause: 20}
  - send_nas: {ue: ue-1, message: AuthenticationRequest, alter: autn_mac}
  - expect: {node: mme-a, event: nas_recv, message: AuthenticationFailure, cause: 20}
  - send_nas: {ue: ue-1, message: AuthenticationRequest, alter: autn_mac}
  - expect: {node: mme-a, event: nas_recv, message: AuthenticationFailure, cause: 20}
  - resume: ue-1
  - expect_no: {node: ue-1, event: nas_send, for: 299s}
  - expect: {node: mme-a, event: nas_recv, message: AttachComplete, within: 301s}
