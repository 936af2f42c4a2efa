name: "TS 24.301 5.5.3.2: a tracking area update on moving"
description: >-
  The UE leaves its list of tracking areas, and is then paged in the new one.

network: ../networks/two-areas.yaml

steps:
  - expect: {node: ue-1, event: emm_state, state: registered}
  - move: {ue: ue-1, to: cell-2}
  - expect: {node: mme-a, event: nas_recv, message: TrackingAreaUpdateRequest, fields: {last_visited_tai: {tac: 1}}}
  - expect: {node: ue-1, event: nas_recv, message: TrackingAreaUpdateAccept, fields: {guti: present}}
  - expect: {node: mme-a, event: nas_recv, message: TrackingAreaUpdateComplete}
  - expect: {node: ue-1, event: rrc_state, state: idle, within: 5s}
  - page: ue-1
  - expect: {node: ue-1, event: rrc_state, state: connected, cell: cell-2, within: 3s}
