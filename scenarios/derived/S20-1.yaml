# Written by pwslab spec derive. To keep changes to this file, remove this line.
name: "S20: start T3346 (TRACKING AREA UPDATE REJECT #22, with T3346, plain)"
description: |
  Derived from TS 24.301 V16.8.0 by this chain:
  receive TRACKING AREA UPDATE REJECT;
  start T3346 for 15m to 30m (5.5.3.2.5);
  T3346 expires;
  initiate tracking area updating (5.2.3.2.2);
  send TRACKING AREA UPDATE REQUEST (5.5.3.2.2).
accept: {clause: TS 24.301 5.5.3.2.5, roles: [ue]}

network:
  mmes: [{name: mme-a, security: {integrity: [eia2], ciphering: [eea2]}}]
  enbs: [{name: enb-1, cells: [{name: cell-1, tac: 1}, {name: cell-2, tac: 2}]}]
  ues: [{name: ue-1, cell: cell-1, attach: true, state: idle}]

steps:
  # Preamble: the UE is updating its tracking area. The MME sends nothing of its own.
  - hold: ue-1
  - move: {ue: ue-1, to: cell-2}
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: TrackingAreaUpdateRequest, within: 1m}

  # Bring the condition about.
  - send_nas: {ue: ue-1, message: TrackingAreaUpdateReject, fields: {cause: 22, t3346: 2m}, protection: plain}
  - release: {ue: ue-1, from: mme-a}

  # See what the UE has made of it.
  # Verdict: TRACKING AREA UPDATE REQUEST after 15m to 30m.
  - expect_no: {node: mme-a, event: nas_recv, peer: ue-1, message: TrackingAreaUpdateRequest, for: 14m51s, clause: TS 24.301 5.5.3.2.5}
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: TrackingAreaUpdateRequest, within: 30m21s, clause: TS 24.301 5.5.3.2.5}
