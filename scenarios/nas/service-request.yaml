name: "TS 24.301 5.6.1: a service request, and the release"
description: >-
  The radio bearers complete the request. No NAS message answers it.

network: ../networks/two-areas.yaml

steps:
  - expect: {node: mme-a, event: nas_recv, message: AttachComplete}
  - connect: ue-1
  - expect: {node: mme-a, event: nas_recv, message: ServiceRequest}
  - expect: {node: enb-1, event: recv, message: InitialContextSetupRequest}
  - expect: {node: ue-1, event: emm_state, state: registered}
  - release: ue-1
  - expect: {node: mme-a, event: recv, message: UEContextReleaseRequest}
  - expect: {node: ue-1, event: rrc_state, state: idle, within: 5s}
