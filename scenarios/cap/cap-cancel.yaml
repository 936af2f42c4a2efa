name: "CAP: a Cancel"
description: >-
  It stops the warning that it references, though another of its references is unknown. A handset
  that has forgotten everything finds nothing.

network: ../networks/valley.yaml

steps:
  - cap: alerts/river.xml
  - expect: {node: on-the-bank, event: alert, serial: 0x4010}
  - expect: {node: indoors, event: alert}
  - cap: alerts/river-cancel.xml
  - expect:
      node: cbc
      event: send
      message: StopWarningRequest
      message_id: 4371
      serial: 0x4010
      ies: {Warning-Area-List: {cell-ID-List: [{cell-ID: 0x101}]}}
  - expect: {node: bridge, event: broadcast_end, reason: killed}
  - expect: {node: indoors, event: sib1, scheduled: []}
  - expect_no: {node: cbc, event: refused, for: 100ms}
  - restart: indoors
  - expect: {node: indoors, event: sib1, scheduled: []}
  - expect_no: {event: alert, for: 1s}
