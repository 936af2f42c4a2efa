# Written by pwslab spec derive. To keep changes to this file, remove this line.
name: "S9: discard the message (DETACH ACCEPT, not ciphered)"
description: |
  Derived from TS 24.301 V16.8.0 by this chain:
  receive DETACH ACCEPT;
  discard the message (4.4.5);
  start T3421 for 15s (5.5.2.2.1);
  T3421 expires;
  send DETACH REQUEST (5.5.2.2.4).
accept: {clause: TS 24.301 4.4.5, roles: [ue]}

network:
  mmes: [{name: mme-a, security: {integrity: [eia2], ciphering: [eea2]}}]
  enbs: [{name: enb-1, cells: [{name: cell-1, tac: 1}]}]
  ues: [{name: ue-1, cell: cell-1, attach: true, state: connected}]

steps:
  # Preamble: the UE is detaching. The MME sends nothing of its own.
  - hold: ue-1
  - detach: ue-1
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: DetachRequest, within: 3s}

  # Bring the condition about.
  - send_nas: {ue: ue-1, message: DetachAccept, protection: unciphered}

  # See what the UE has made of it.
  # Verdict: DETACH REQUEST after 15s.
  - expect_no: {node: mme-a, event: nas_recv, peer: ue-1, message: DetachRequest, for: 14s, clause: TS 24.301 4.4.5}
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: DetachRequest, within: 19s, clause: TS 24.301 4.4.5}
