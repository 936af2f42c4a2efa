name: "CAP: geocodes"
description: >-
  One is found by its name and value, the other by its value alone. The warning goes to the cells
  of both.

network: ../networks/valley.yaml

steps:
  - cap: alerts/storm.xml
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      ies:
        Message-Identifier: 4375
        Warning-Area-List: {cell-ID-List: [{cell-ID: 0x102}, {cell-ID: 0x201}]}
        Warning-Area-Coordinates: absent
  - expect: {node: hiker, event: alert, text: Storm. Stay indoors.}
  - expect: {node: sailor, event: alert, text: Storm. Stay indoors.}
  - expect_no: {event: alert, for: 700ms}
