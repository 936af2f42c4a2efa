name: "TS 24.301 4.4.2.3: a UE keeps its GUTI and its keys while it is off"
description: >-
  The second attach is integrity protected, so the MME needs no new authentication.

network: ../networks/two-areas.yaml

steps:
  - expect: {node: ue-1, event: emm_state, state: registered}
  - power_off: ue-1
  - expect: {node: mme-a, event: nas_recv, message: DetachRequest, fields: {switch_off: true}}
  - expect_no: {node: mme-a, event: nas_send, message: DetachAccept, for: 1s}
  - power_on: ue-1
  - expect: {node: mme-a, event: nas_recv, message: AttachRequest, fields: {ksi: {not: 7}, identity: {guti: present}, security: {header: integrity}}}
  - expect_no: {node: ue-1, event: nas_recv, message: AuthenticationRequest, for: 1s}
  - expect: {node: mme-a, event: nas_recv, message: AttachComplete}
