name: "TS 24.301 5.6.1.5: a service request to an MME that has restarted"
description: >-
  The MME answers with cause #9, and the UE attaches with its IMSI.

network: ../networks/two-areas.yaml

steps:
  - expect: {node: mme-a, event: nas_recv, message: AttachComplete}
  - restart: mme-a
  - wait: 5s
  - connect: ue-1
  - expect: {node: ue-1, event: nas_recv, message: ServiceReject, cause: 9}
  - expect: {node: mme-a, event: nas_recv, message: AttachRequest, fields: {ksi: 7, identity: {imsi: present}}}
  - expect: {node: mme-a, event: nas_recv, message: AttachComplete}
