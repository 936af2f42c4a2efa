name: "TS 24.301 5.4.2.5: a protected AUTHENTICATION REJECT"
description: >-
  The USIM counts as invalid until the UE is switched off.

network: ../networks/two-areas.yaml

steps:
  - expect: {node: ue-1, event: emm_state, state: registered}
  - connect: ue-1
  - expect: {node: ue-1, event: emm_state, state: registered}
  - send_nas: {ue: ue-1, message: AuthenticationReject}
  - expect: {node: ue-1, event: emm_state, state: deregistered, substate: no_imsi}
  - expect_no: {node: ue-1, event: nas_send, for: 2h}
  - power_off: ue-1
  - power_on: ue-1
  - expect: {node: mme-a, event: nas_recv, message: AttachRequest, fields: {ksi: 7, identity: {imsi: present}}}
  - expect: {node: mme-a, event: nas_recv, message: AttachComplete}
