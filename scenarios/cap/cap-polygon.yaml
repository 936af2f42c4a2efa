name: "CAP: a polygon, down to the handset"
description: >-
  The polygon chooses one cell and goes out as coordinates. Of that cell's UEs, the one that knows
  it is outside stays quiet and logs why.

network: ../networks/valley.yaml

steps:
  - cap: alerts/river.xml
  - expect: {node: cbc, event: submitted, warning: river/1, message_id: 4371, language: en}

  # Ten minutes are 300 periods.
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      ies:
        Warning-Area-List: {cell-ID-List: [{cell-ID: 0x101}]}
        Repetition-Period: 2
        Number-of-Broadcasts-Requested: 300
        Data-Coding-Scheme: 0x01
        Concurrent-Warning-Message-Indicator: "true"
        Warning-Area-Coordinates: present
  - expect: {node: on-the-bank, event: alert, kind: cmas, text: The river is over its banks. Go uphill now.}
  - expect: {node: indoors, event: alert, kind: cmas, text: The river is over its banks. Go uphill now.}
  - expect: {node: up-the-slope, event: suppressed, reason: outside the warning area}
  - expect_no: {event: alert, for: 1s}
