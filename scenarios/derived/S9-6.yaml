# Written by pwslab spec derive. To keep changes to this file, remove this line.
name: "S9: discard the message (ATTACH ACCEPT, with GUTI, not ciphered)"
description: |
  Derived from TS 24.301 V16.8.0 by this chain:
  receive ATTACH ACCEPT;
  discard the message (4.4.5).
accept: {clause: TS 24.301 4.4.5, roles: [ue]}

network:
  mmes: [{name: mme-a, security: {integrity: [eia2], ciphering: [eea2]}}]
  enbs: [{name: enb-1, cells: [{name: cell-1, tac: 1}]}]
  ues: [{name: ue-1, cell: cell-1, attach: true, state: off}]

steps:
  # Preamble: the UE is attaching, and secured. The MME sends nothing of its own.
  - hold: ue-1
  - power_on: ue-1
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: AttachRequest, within: 1m}
  - send_nas: {ue: ue-1, message: AuthenticationRequest, protection: plain}
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: AuthenticationResponse, within: 3s}
  - send_nas: {ue: ue-1, message: SecurityModeCommand, protection: protected}
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: SecurityModeComplete, within: 3s}

  # Bring the condition about.
  - send_nas: {ue: ue-1, message: AttachAccept, protection: unciphered}
  # Verdict: no ATTACH COMPLETE.
  - expect_no: {node: mme-a, event: nas_recv, peer: ue-1, message: AttachComplete, for: 3s, clause: TS 24.301 4.4.5}

  # See what the UE has made of it.
  - send_nas: {ue: ue-1, message: IdentityRequest, fields: {type: imei}, protection: protected}
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: IdentityResponse, within: 3s}
