name: "CAP: a tsunami as ETWS"
description: >-
  Where the network is set so, it gets a primary notification and SIB11, and no coordinates.

network: ../networks/valley.yaml

steps:
  - cap: alerts/tsunami.xml
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      ies:
        Message-Identifier: 4353
        Warning-Area-List: {cell-ID-List: [{cell-ID: 0x102}]}
        Warning-Type: "0380"
        Concurrent-Warning-Message-Indicator: absent
        Warning-Area-Coordinates: absent
  - expect: {node: sailor, event: alert, kind: primary, type: tsunami, within: 4s}
  - expect: {node: sailor, event: alert, kind: secondary, text: Tsunami. Leave the harbour now.}
  - expect_no: {event: alert, for: 500ms}
