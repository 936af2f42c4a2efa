# Written by pwslab spec derive. To keep changes to this file, remove this line.
name: "S22: start T3346 (SERVICE REJECT #22, with T3346, plain)"
description: |
  Derived from TS 24.301 V16.8.0 by this chain:
  receive SERVICE REJECT;
  start T3346 for 15m to 30m (5.6.1.5);
  the user asks for service request;
  not initiate service request (5.6.1.6).
accept: {clause: TS 24.301 5.6.1.5, roles: [ue]}

network:
  mmes: [{name: mme-a, security: {integrity: [eia2], ciphering: [eea2]}}]
  enbs: [{name: enb-1, cells: [{name: cell-1, tac: 1}]}]
  ues: [{name: ue-1, cell: cell-1, attach: true, state: idle}]

steps:
  # Preamble: the UE is asking for service. The MME sends nothing of its own.
  - hold: ue-1
  - connect: ue-1
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: ServiceRequest, within: 3s}

  # Bring the condition about.
  - send_nas: {ue: ue-1, message: ServiceReject, fields: {cause: 22, t3346: 2m}, protection: plain}
  - release: {ue: ue-1, from: mme-a}

  # See what the UE has made of it.
  - wait: 14m48s
  - connect: ue-1
  # Verdict: no SERVICE REQUEST.
  - expect_no: {node: mme-a, event: nas_recv, peer: ue-1, message: ServiceRequest, for: 3s, clause: TS 24.301 5.6.1.5}
  - wait: 15m30s
  - connect: ue-1
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: ServiceRequest, within: 3s}
