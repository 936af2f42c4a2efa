name: "TS 24.301 5.3.5: the periodic update"
description: >-
  An idle UE reports every 54 minutes (T3412).

network: ../networks/two-areas.yaml

steps:
  - wait: 1s
  - expect_no: {node: mme-a, event: nas_recv, for: 3238s}
  - expect: {node: mme-a, event: nas_recv, message: TrackingAreaUpdateRequest, fields: {type: periodic}, within: 54m}
  - expect: {node: ue-1, event: nas_recv, message: TrackingAreaUpdateAccept, within: 54m}
  - wait: 1s
  - expect_no: {node: mme-a, event: nas_recv, for: 3238s}
  - expect: {node: mme-a, event: nas_recv, message: TrackingAreaUpdateRequest, fields: {type: periodic}, within: 54m}
