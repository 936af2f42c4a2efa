name: "CAP: a delayed start"
description: >-
  Nothing is sent before the effective time, 2 s after the alert was sent. The count fills the 4 s
  from then until it expires.

network: ../networks/valley.yaml

steps:
  - cap: alerts/sluice.xml
  - expect_no: {node: cbc, event: send, for: 1900ms}
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      within: 2200ms
      ies: {Repetition-Period: 2, Number-of-Broadcasts-Requested: 2}
  - expect: {node: on-the-bank, event: alert, text: The sluice is open. Leave the banks., within: 3200ms}
  - expect: {node: bridge, event: broadcast_end, broadcasts: 2, reason: done, within: 6300ms}
