# Written by pwslab spec derive. To keep changes to this file, remove this line.
name: "S2: delete the previous security context (SECURITY MODE COMMAND, protected)"
description: |
  Derived from TS 24.301 V16.8.0 by this chain:
  receive SECURITY MODE COMMAND;
  send SECURITY MODE COMPLETE (5.4.3.3);
  take the partial security context into use (background);
  delete the previous security context (4.4.2.1);
  receive IDENTITY REQUEST;
  discard the message (4.4.3.2).
accept: {clause: TS 24.301 4.4.2.1, roles: [ue]}

network:
  mmes: [{name: mme-a, security: {integrity: [eia2], ciphering: [eea2]}}]
  enbs: [{name: enb-1, cells: [{name: cell-1, tac: 1}, {name: cell-2, tac: 2}]}]
  ues: [{name: ue-1, cell: cell-1, attach: true, state: idle}]

steps:
  # Preamble: the UE is updating its tracking area, and authenticated. The MME sends nothing of its own.
  - hold: ue-1
  - move: {ue: ue-1, to: cell-2}
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: TrackingAreaUpdateRequest, within: 1m}
  - send_nas: {ue: ue-1, message: AuthenticationRequest, protection: plain}
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: AuthenticationResponse, within: 3s}

  # Bring the condition about.
  - send_nas: {ue: ue-1, message: SecurityModeCommand, protection: protected}
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: SecurityModeComplete, within: 3s}

  # See what the UE has made of it.
  - send_nas: {ue: ue-1, message: IdentityRequest, fields: {type: imei}, protection: old_context}
  # Verdict: no IDENTITY RESPONSE.
  - expect_no: {node: mme-a, event: nas_recv, peer: ue-1, message: IdentityResponse, for: 3s, clause: TS 24.301 4.4.2.1}
  - send_nas: {ue: ue-1, message: SecurityModeCommand, protection: old_context}
  # Verdict: no SECURITY MODE COMPLETE.
  - expect_no: {node: mme-a, event: nas_recv, peer: ue-1, message: SecurityModeComplete, for: 3s, clause: TS 24.301 4.4.2.1}
  - send_nas: {ue: ue-1, message: IdentityRequest, fields: {type: imei}, protection: protected}
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: IdentityResponse, within: 3s}
