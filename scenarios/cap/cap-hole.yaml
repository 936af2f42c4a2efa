name: "CAP: holes in a polygon"
description: >-
  A cell that lies wholly in a hole is not chosen. In a cell that reaches out of a hole, the
  coordinates keep the UEs in the hole quiet.

network: ../networks/valley.yaml

steps:
  - cap: alerts/hole.xml
  - expect: {node: up-the-slope, event: alert}
  - expect: {node: on-the-bank, event: suppressed, reason: outside}
  - expect_no: {node: hills, event: broadcast_start, for: 1s}
