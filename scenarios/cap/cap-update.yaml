name: "CAP: an Update"
description: >-
  It stops the warning that it references, and starts its own text in its own, larger area.
  New content takes the next update number (TS 23.041 9.4.1.2.1).

network: ../networks/valley.yaml

steps:
  - cap: alerts/river.xml
  - expect: {node: on-the-bank, event: alert, serial: 0x4010}
  - expect: {node: indoors, event: alert}
  - cap: alerts/river-update.xml
  - expect:
      node: cbc
      event: send
      message: StopWarningRequest
      message_id: 4371
      serial: 0x4010
      ies: {Warning-Area-List: {cell-ID-List: [{cell-ID: 0x101}]}}
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      message_id: 4371
      serial: 0x4011
      ies: {Warning-Area-List: {cell-ID-List: [{cell-ID: 0x101}, {cell-ID: 0x102}]}}
  - expect: {node: bridge, event: broadcast_end, serial: 0x4010, reason: killed}
  - expect: {node: on-the-bank, event: alert, text: The flood has reached the harbour.}
  - expect: {node: sailor, event: alert, text: The flood has reached the harbour.}
  - expect_no: {node: hiker, event: alert, for: 500ms}
