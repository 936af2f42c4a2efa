name: "CAP: references to a replaced or an unknown alert"
description: >-
  A Cancel that leaves out the Update stops nothing, and the CBC says so. An Update of an unknown
  alert is a new one, and is refused only for its own area.

network: ../networks/valley.yaml

steps:
  - cap: alerts/river.xml
  - expect: {node: indoors, event: alert}
  - cap: alerts/river-update.xml
  - expect: {node: indoors, event: alert, text: The flood has reached the harbour.}
  - cap: alerts/river-cancel-first.xml
  - expect: {node: cbc, event: notice, reason: nothing is stopped}
  - expect_no: {event: broadcast_end, for: 1s}
  - cap: alerts/elsewhere-update.xml
  - expect: {node: cbc, event: refused, reason: no cell}
  - expect_no: {node: cbc, event: refused, for: 100ms}
