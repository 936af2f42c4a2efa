name: "CAP: an Update with the same text"
description: >-
  It keeps the serial number, so it alerts only those whom its larger area adds (TS 23.041
  9.4.1.2.1).

network: ../networks/valley.yaml

steps:
  - cap: alerts/river.xml
  - expect: {node: on-the-bank, event: alert, serial: 0x4010}
  - cap: alerts/river-extended.xml
  - expect: {node: cbc, event: accepted, request: stop, warning: river/1}
  - expect: {node: sailor, event: alert, serial: 0x4010}
  - expect_no: {node: on-the-bank, event: alert, for: 3s}
