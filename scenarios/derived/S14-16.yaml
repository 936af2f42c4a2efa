# Written by pwslab spec derive. To keep changes to this file, remove this line.
name: "S14: start T3247 (ATTACH REJECT #12, plain)"
description: |
  Derived from TS 24.301 V16.8.0 by this chain:
  receive ATTACH REJECT;
  start T3247 for 30m to 1h (5.3.7b);
  T3247 expires;
  initiate attach (5.3.7b);
  send ATTACH REQUEST (5.5.1.2.2).
accept: {clause: TS 24.301 5.3.7b, roles: [ue]}

network:
  mmes: [{name: mme-a, security: {integrity: [eia2], ciphering: [eea2]}}]
  enbs: [{name: enb-1, cells: [{name: cell-1, tac: 1}]}]
  ues: [{name: ue-1, cell: cell-1, attach: true, state: off}]

steps:
  # Preamble: the UE is attaching. The MME sends nothing of its own.
  - hold: ue-1
  - power_on: ue-1
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: AttachRequest, within: 1m}

  # Bring the condition about.
  - send_nas: {ue: ue-1, message: AttachReject, fields: {cause: 12}, protection: plain}
  - release: {ue: ue-1, from: mme-a}

  # See what the UE has made of it.
  # Verdict: ATTACH REQUEST after 30m to 1h.
  - expect_no: {node: mme-a, event: nas_recv, peer: ue-1, message: AttachRequest, for: 29m42s, clause: TS 24.301 5.3.7b}
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: AttachRequest, within: 1h0m39s, clause: TS 24.301 5.3.7b}
