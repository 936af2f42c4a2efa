# Written by pwslab spec derive. To keep changes to this file, remove this line.
name: "S5: discard the message (AUTHENTICATION REQUEST, replayed)"
description: |
  Derived from TS 24.301 V16.8.0 by this chain:
  receive AUTHENTICATION REQUEST;
  discard the message (4.4.3.2).
accept: {clause: TS 24.301 4.4.3.2, roles: [ue]}

network:
  mmes: [{name: mme-a, security: {integrity: [eia2], ciphering: [eea2]}}]
  enbs: [{name: enb-1, cells: [{name: cell-1, tac: 1}]}]
  ues: [{name: ue-1, cell: cell-1, attach: true, state: connected}]

steps:
  # Preamble: the UE is attached and connected. The MME sends nothing of its own.
  - hold: ue-1

  # Bring the condition about.
  - send_nas: {ue: ue-1, message: AuthenticationRequest, protection: protected}
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: AuthenticationResponse, within: 3s}
  - send_nas: {ue: ue-1, message: AuthenticationRequest, protection: replay}
  # Verdict: no AUTHENTICATION RESPONSE.
  - expect_no: {node: mme-a, event: nas_recv, peer: ue-1, message: AuthenticationResponse, for: 3s, clause: TS 24.301 4.4.3.2}

  # See what the UE has made of it.
  - send_nas: {ue: ue-1, message: IdentityRequest, fields: {type: imei}, protection: protected}
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: IdentityResponse, within: 3s}
