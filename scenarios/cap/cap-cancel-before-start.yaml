name: "CAP: a Cancel before a delayed start"
description: >-
  The warning never leaves the CBC.

network: ../networks/valley.yaml

steps:
  - cap: alerts/sluice.xml
  - wait: 500ms
  - cap: alerts/sluice-cancel.xml
  - expect: {node: cbc, event: submitted, request: stop, warning: sluice/1}
  - expect_no: {node: cbc, event: send, for: 2s}
