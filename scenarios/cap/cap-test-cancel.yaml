name: "CAP: a test cannot cancel a real alert"
description: >-
  Only a message with the status Actual stops an Actual one (CAP 1.2, 3.2.1).

network: ../networks/valley.yaml

steps:
  - cap: alerts/river.xml
  - expect: {node: on-the-bank, event: alert}
  - cap: alerts/river-test-cancel.xml
  - expect: {node: cbc, event: refused, reason: cannot stop the actual alert}
  - expect_no: {event: broadcast_end, for: 3s}
