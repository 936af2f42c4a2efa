name: "TS 24.301 5.4.1: a new GUTI"
description: >-
  The UE answers paging under its new identity.

network: ../networks/two-areas.yaml

steps:
  - expect: {node: ue-1, event: emm_state, state: registered}
  - connect: ue-1
  - expect: {node: ue-1, event: emm_state, state: registered}
  - reallocate_guti: ue-1
  - expect: {node: mme-a, event: nas_recv, message: GUTIReallocationComplete}
  - release: ue-1
  - expect: {node: ue-1, event: rrc_state, state: idle, within: 5s}
  - page: ue-1
  - expect: {node: mme-a, event: nas_recv, message: ServiceRequest, within: 3s}
