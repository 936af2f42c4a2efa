name: "START-9: some tracking areas are unknown"
description: >-
  Follows START-9 of the CBC Test Specification. The MME accepts and lists the unknown one. The
  known one is broadcast and indicated, and the CBC logs the other.

accept: {clause: START-9, roles: [cbc]}

network: ../networks/town.yaml

warnings:
  flood:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 10
    area: {tacs: [1, 99]}
    report: true

steps:
  - warn: flood
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest}
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningResponse
      message_id: 4371
      serial: 0x4100
      ies: {Cause: 0, Unknown-Tracking-Area-List: [{tai: {tAC: 0x63}}]}
  - expect: {node: cbc, event: accepted, unknown_tacs: [99]}
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      ies:
        Broadcast-Scheduled-Area-List:
          tAI-Broadcast-List: [{tAI: {tAC: 1}, scheduledCellinTAI: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}]}]
  - expect: {node: ue-11, event: alert}
  - expect: {node: ue-12, event: alert}
  - expect_no: {event: alert, for: 700ms}
