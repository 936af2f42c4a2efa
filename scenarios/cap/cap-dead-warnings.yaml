name: "CAP: a dead warning is not shown later"
description: >-
  A UE outside the polygon stores an alert and its update. Neither is shown when it walks in after
  the cancellation (TS 23.041 9.1.3.4.2, step 7).

network: ../networks/valley.yaml

steps:
  - cap: alerts/river.xml
  - expect: {node: up-the-slope, event: suppressed}
  - cap: alerts/river-update.xml
  - wait: 1s
  - cap: alerts/river-cancel.xml
  - wait: 1s
  - move: {ue: up-the-slope, to: bridge, at: [47.0, 8.0]}
  - expect_no: {node: up-the-slope, event: alert, for: 2s}
