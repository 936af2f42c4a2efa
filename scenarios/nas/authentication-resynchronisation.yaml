name: "TS 24.301 5.4.2.7: a synch failure"
description: >-
  The UE refuses an old sequence number, and the MME goes on from the one in AUTS.

network: ../networks/two-areas.yaml

steps:
  - expect: {node: mme-a, event: nas_recv, message: AttachComplete}
  - hold: ue-1
  - restart: ue-1
  - expect: {node: mme-a, event: nas_recv, message: AttachRequest, count: 1, within: 2s}
  - send_nas: {ue: ue-1, message: AuthenticationRequest, alter: stale_sqn}
  - expect: {node: mme-a, event: nas_recv, message: AuthenticationFailure, fields: {cause: 21, auts: present}}
  - resume: ue-1
  - expect: {node: mme-a, event: nas_recv, message: AuthenticationResponse}
  - expect: {node: mme-a, event: nas_recv, message: AttachComplete}
