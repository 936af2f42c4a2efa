name: "TS 24.301 5.5.2.2: the UE detaches"
description: >-
  It stays detached until its user connects.

network: ../networks/two-areas.yaml

steps:
  - expect: {node: mme-a, event: nas_recv, message: AttachComplete}
  - detach: ue-1
  - expect: {node: mme-a, event: nas_recv, message: DetachRequest, fields: {switch_off: absent}}
  - expect: {node: ue-1, event: nas_recv, message: DetachAccept}
  - expect: {node: ue-1, event: emm_state, state: deregistered}
  - expect_no: {node: mme-a, event: nas_recv, for: 1h}
  - connect: ue-1
  - expect: {node: mme-a, event: nas_recv, message: AttachComplete}
