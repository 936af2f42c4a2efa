# Written by pwslab spec derive. To keep changes to this file, remove this line.
name: "S13: use the value sent for T3402 (ATTACH REJECT #17, with T3402, protected)"
description: |
  Derived from TS 24.301 V16.8.0 by this chain:
  receive ATTACH REJECT;
  use the value sent for T3402 (5.3.6);
  start T3411 for 10s (5.5.1.2.6);
  T3411 expires;
  initiate attach (5.2.2.3.3);
  start T3410 for 15s (5.5.1.2.2);
  T3410 expires;
  start T3402 for 2m (5.5.1.2.6);
  T3402 expires;
  send ATTACH REQUEST (5.5.1.2.2).
accept: {clause: TS 24.301 5.3.6, roles: [ue]}

network:
  mmes: [{name: mme-a, security: {integrity: [eia2], ciphering: [eea2]}}]
  enbs: [{name: enb-1, cells: [{name: cell-1, tac: 1}]}]
  ues: [{name: ue-1, cell: cell-1, attach: true, state: idle}]

steps:
  # Preamble: the UE is attaching with a stored context. The MME sends nothing of its own.
  - hold: ue-1
  - power_off: ue-1
  - wait: 6s
  - power_on: ue-1
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: AttachRequest, within: 1m}

  # Bring the condition about.
  - send_nas: {ue: ue-1, message: AttachReject, fields: {cause: 17, t3402: 2m}, protection: protected}
  - release: {ue: ue-1, from: mme-a}

  # See what the UE has made of it.
  - wait: 9s
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: AttachRequest, within: 5s}
  - wait: 24s
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: AttachRequest, within: 5s}
  - wait: 24s
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: AttachRequest, within: 5s}
  - wait: 24s
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: AttachRequest, within: 5s}
  # Verdict: ATTACH REQUEST after 2m15s.
  - wait: 1s
  - expect_no: {node: mme-a, event: nas_recv, peer: ue-1, message: AttachRequest, for: 2m13s, clause: TS 24.301 5.3.6}
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: AttachRequest, within: 2m18s, clause: TS 24.301 5.3.6}
