name: "TS 24.301 5.5.3.2.6: an update that gets no answer"
description: >-
  The UE tries again after T3430 (15 s) and T3411 (10 s).

network: ../networks/two-areas.yaml

steps:
  - expect: {node: ue-1, event: emm_state, state: registered}
  - hold: ue-1
  - move: {ue: ue-1, to: cell-2}
  - expect: {node: mme-a, event: nas_recv, message: TrackingAreaUpdateRequest}
  - expect: {node: ue-1, event: emm_state, state: registered, substate: attempting_to_update, within: 16s}
  - resume: ue-1
  - expect_no: {node: mme-a, event: nas_recv, for: 9s}
  - expect: {node: ue-1, event: nas_recv, message: TrackingAreaUpdateAccept, within: 11s}
