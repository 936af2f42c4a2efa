# Written by pwslab spec derive. To keep changes to this file, remove this line.
name: "S10: send AUTHENTICATION FAILURE #26 (AUTHENTICATION REQUEST, wrong separation bit, protected)"
description: |
  Derived from TS 24.301 V16.8.0 by this chain:
  receive AUTHENTICATION REQUEST;
  send AUTHENTICATION FAILURE #26 (5.4.2.6).
accept: {clause: TS 24.301 5.4.2.6, roles: [ue]}

network:
  mmes: [{name: mme-a, security: {integrity: [eia2], ciphering: [eea2]}}]
  enbs: [{name: enb-1, cells: [{name: cell-1, tac: 1}]}]
  ues: [{name: ue-1, cell: cell-1, attach: true, state: connected}]

steps:
  # Preamble: the UE is attached and connected. The MME sends nothing of its own.
  - hold: ue-1

  # Bring the condition about.
  - send_nas: {ue: ue-1, message: AuthenticationRequest, alter: separation_bit, protection: protected}
  # Verdict: AUTHENTICATION FAILURE #26.
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: AuthenticationFailure, fields: {cause: 26}, within: 3s, clause: TS 24.301 5.4.2.6}
