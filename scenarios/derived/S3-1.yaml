# Written by pwslab spec derive. To keep changes to this file, remove this line.
name: "S3: delete the previous security context (SECURITY MODE COMMAND, EIA0, protected)"
description: |
  Derived from TS 24.301 V16.8.0 by this chain:
  receive SECURITY MODE COMMAND;
  take the null security context into use (background);
  delete the previous security context (4.4.2.1);
  discard the message (4.4.3.2).
accept: {clause: TS 24.301 4.4.2.1, roles: [ue]}

network:
  mmes: [{name: mme-a, security: {integrity: [eia2], ciphering: [eea2]}}]
  enbs: [{name: enb-1, cells: [{name: cell-1, tac: 1}]}]
  ues: [{name: ue-1, cell: cell-1, attach: true, state: connected}]

steps:
  # Preamble: the UE is attaching in an emergency. The MME sends nothing of its own.
  - hold: ue-1
  - detach: ue-1
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: DetachRequest, within: 3s}
  - send_nas: {ue: ue-1, message: DetachAccept, protection: protected}
  - release: {ue: ue-1, from: mme-a}
  - wait: 1s
  - connect: {ue: ue-1, emergency: true}
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: AttachRequest, within: 3s}

  # Bring the condition about.
  - send_nas: {ue: ue-1, message: SecurityModeCommand, fields: {integrity: eia0}, protection: protected}
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: SecurityModeComplete, within: 3s}

  # See what the UE has made of it.
  - send_nas: {ue: ue-1, message: SecurityModeCommand, protection: old_context}
  # Verdict: no SECURITY MODE COMPLETE.
  - expect_no: {node: mme-a, event: nas_recv, peer: ue-1, message: SecurityModeComplete, for: 3s, clause: TS 24.301 4.4.2.1}
  - send_nas: {ue: ue-1, message: IdentityRequest, fields: {type: imei}, protection: protected}
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: IdentityResponse, within: 3s}
