# Written by pwslab spec derive. To keep changes to this file, remove this line.
name: "S7: discard the message (AUTHENTICATION REJECT, bad MAC)"
description: |
  Derived from TS 24.301 V16.8.0 by this chain:
  receive AUTHENTICATION REJECT;
  discard the message (4.4.3.2);
  the user asks for service request;
  initiate service request (5.6.1.1);
  send SERVICE REQUEST (5.6.1.2.1).
accept: {clause: TS 24.301 4.4.3.2, roles: [ue]}

network:
  mmes: [{name: mme-a, security: {integrity: [eia2], ciphering: [eea2]}}]
  enbs: [{name: enb-1, cells: [{name: cell-1, tac: 1}]}]
  ues: [{name: ue-1, cell: cell-1, attach: true, state: connected}]

steps:
  # Preamble: the UE is attached, and authenticated anew. The MME sends nothing of its own.
  - hold: ue-1
  - send_nas: {ue: ue-1, message: AuthenticationRequest, protection: protected}
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: AuthenticationResponse, within: 3s}

  # Bring the condition about.
  - send_nas: {ue: ue-1, message: AuthenticationReject, protection: bad_mac}

  # See what the UE has made of it.
  - wait: 1s
  - release: {ue: ue-1, from: mme-a}
  - wait: 1s
  - connect: ue-1
  # Verdict: SERVICE REQUEST.
  - expect: {node: mme-a, event: nas_recv, peer: ue-1, message: ServiceRequest, within: 3s, clause: TS 24.301 4.4.3.2}
