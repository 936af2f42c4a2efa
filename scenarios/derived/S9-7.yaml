# Written by pwslab spec derive. To keep changes to this file, remove this line.
name: "S9: discard the message (ATTACH REJECT #17, not ciphered)"
description: |
  Derived from TS 24.301 V16.8.0 by this chain:
  receive ATTACH REJECT;
  discard the message (4.4.5);
  switch on;
  initiate attach (background);
  start T3410 for 15s (5.5.1.2.2);
  T3410 expires;
  start T3411 for 10s (5.5.1.2.6);
  T3411 expires;
  initiate attach (5.2.2.3.3);
  send ATTACH REQUEST (5.5.1.2.2).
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
  - send_nas: {ue: ue-1, message: AttachReject, fields: {cause: 17}, protection: unciphered}

  # See what the UE has made of it.
  # Verdict: ATTACH REQUEST after 25s.
  - expect_no: {node: mme-a, event: nas_recv, peer: ue-1, message: AttachRequest, for: 24s, clause: TS 24.301 4.4.5}
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: AttachRequest, within: 29s, clause: TS 24.301 4.4.5}
