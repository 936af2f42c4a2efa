# Written by pwslab spec derive. To keep changes to this file, remove this line.
name: "S16: refuse the message (SECURITY MODE COMMAND, EIA0, protected)"
description: |
  Derived from TS 24.301 V16.8.0 by this chain:
  receive SECURITY MODE COMMAND;
  refuse the message (5.4.3.3);
  send SECURITY MODE REJECT (5.4.3.5).
accept: {clause: TS 24.301 5.4.3.3, roles: [ue]}

network:
  mmes: [{name: mme-a, security: {integrity: [eia2], ciphering: [eea2]}}]
  enbs: [{name: enb-1, cells: [{name: cell-1, tac: 1}]}]
  ues: [{name: ue-1, cell: cell-1, attach: true, state: off}]

steps:
  # Preamble: the UE is attaching, and authenticated. The MME sends nothing of its own.
  - hold: ue-1
  - power_on: ue-1
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: AttachRequest, within: 1m}
  - send_nas: {ue: ue-1, message: AuthenticationRequest, protection: plain}
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: AuthenticationResponse, within: 3s}

  # Bring the condition about.
  - send_nas: {ue: ue-1, message: SecurityModeCommand, fields: {integrity: eia0}, protection: protected}
  # Verdict: SECURITY MODE REJECT.
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: SecurityModeReject, within: 3s, clause: TS 24.301 5.4.3.3}
  # Verdict: no SECURITY MODE COMPLETE.
  - expect_no: {node: mme-a, event: nas_recv, peer: ue-1, message: SecurityModeComplete, for: 3s, clause: TS 24.301 5.4.3.3}
