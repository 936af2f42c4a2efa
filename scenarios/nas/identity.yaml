name: "TS 24.301 5.4.4: a GUTI that the MME does not know"
description: >-
  After its restart the MME asks for the IMSI.

network: ../networks/two-areas.yaml

steps:
  - expect: {node: ue-1, event: emm_state, state: registered}
  - power_off: ue-1
  - expect: {node: mme-a, event: nas_recv, message: DetachRequest}
  - restart: mme-a
  - wait: 5s
  - power_on: ue-1
  - expect: {node: ue-1, event: nas_recv, message: IdentityRequest, fields: {type: imsi}}
  - expect: {node: mme-a, event: nas_recv, message: IdentityResponse, fields: {identity: {imsi: present}}}
  - expect: {node: mme-a, event: nas_recv, message: AttachComplete}
