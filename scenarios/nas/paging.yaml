name: "TS 24.301 5.6.2.2: paging by S-TMSI"
description: >-
  The UE answers with a service request.

network: ../networks/two-areas.yaml

steps:
  - expect: {node: mme-a, event: nas_recv, message: AttachComplete}
  - page: ue-1
  - expect: {node: enb-1, event: recv, message: Paging}
  - expect: {node: ue-1, event: rrc_send, message: RRCConnectionRequest, cause: mt-Access, within: 3s}
  - expect: {node: mme-a, event: nas_recv, message: ServiceRequest}
