name: "CAP: the same alert twice"
description: >-
  It is broadcast once. Sent again after its Cancel, it does not come back.

network: ../networks/valley.yaml

steps:
  - cap: alerts/river.xml
  - expect: {node: on-the-bank, event: alert, serial: 0x4010}
  - expect: {node: indoors, event: alert}
  - cap: alerts/river.xml
  - expect: {node: cbc, event: notice, reason: received before}
  - expect_no: {node: cbc, event: send, for: 500ms}
  - cap: alerts/river-cancel.xml
  - expect: {node: bridge, event: broadcast_end, reason: killed}
  - cap: alerts/river.xml
  - expect: {node: cbc, event: notice, reason: received before}
  - expect_no: {node: cbc, event: send, for: 500ms}
