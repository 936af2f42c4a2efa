# Written by pwslab spec derive. To keep changes to this file, remove this line.
name: "S14: start T3247 (TRACKING AREA UPDATE REJECT #13, plain)"
description: |
  Derived from TS 24.301 V16.8.0 by this chain:
  receive TRACKING AREA UPDATE REJECT;
  start T3247 for 30m to 1h (5.3.7b);
  T3247 expires;
  initiate tracking area updating (5.3.7b);
  send TRACKING AREA UPDATE REQUEST (5.5.3.2.2).
accept: {clause: TS 24.301 5.3.7b, roles: [ue]}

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
  - send_nas: {ue: ue-1, message: TrackingAreaUpdateReject, fields: {cause: 13}, protection: plain}
  - release: {ue: ue-1, from: mme-a}

  # See what the UE has made of it.
  # Verdict: TRACKING AREA UPDATE REQUEST after 30m to 1h.
  - expect_no: {node: mme-a, event: nas_recv, peer: ue-1, message: TrackingAreaUpdateRequest, for: 29m42s, clause: TS 24.301 5.3.7b}
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: TrackingAreaUpdateRequest, within: 1h0m39s, clause: TS 24.301 5.3.7b}
