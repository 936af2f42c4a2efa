name: "TS 24.301 5.5.2.3: the network detaches the UE"
description: >-
  Asked to attach again, the UE does so at once. Without that and without a cause, it waits for T3402.

network: ../networks/two-areas.yaml

steps:
  - expect: {node: mme-a, event: nas_recv, message: AttachComplete}
  - detach: {ue: ue-1, from: mme-a, reattach: true}
  - expect: {node: mme-a, event: nas_recv, message: DetachAccept, within: 3s}
  - expect: {node: mme-a, event: nas_recv, message: AttachComplete}
  - detach: {ue: ue-1, from: mme-a}
  - expect: {node: mme-a, event: nas_recv, message: DetachAccept, within: 3s}
  - expect_no: {node: mme-a, event: nas_recv, for: 719s}
  - expect: {node: mme-a, event: nas_recv, message: AttachRequest, fields: {ksi: 7, identity: {imsi: present}}, within: 725s}
