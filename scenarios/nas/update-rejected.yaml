name: "TS 24.301 5.5.3.2.5: cause #15 in one tracking area"
description: >-
  The UE stays registered with limited service, and updates when it is back in an area that allows it.

network: ../networks/two-areas.yaml

steps:
  - expect: {node: ue-1, event: emm_state, state: registered}
  - hold: ue-1
  - move: {ue: ue-1, to: cell-2}
  - expect: {node: mme-a, event: nas_recv, message: TrackingAreaUpdateRequest}
  - send_nas: {ue: ue-1, message: TrackingAreaUpdateReject, fields: {cause: 15}}
  - expect: {node: ue-1, event: emm_state, state: registered, substate: limited_service}
  - release: {ue: ue-1, from: mme-a}
  - expect_no: {node: mme-a, event: nas_recv, for: 2m}
  - resume: ue-1
  - move: {ue: ue-1, to: cell-1}
  - expect: {node: ue-1, event: nas_recv, message: TrackingAreaUpdateAccept}
  - expect: {node: ue-1, event: emm_state, state: registered, substate: normal_service}
