name: "STOP-3: stop with indications"
description: >-
  Follows STOP-3 of the CBC Test Specification. The cancelled lists together cover every cell of
  the alert.

accept: {clause: STOP-3, roles: [cbc]}

network: ../networks/town.yaml

warnings:
  flood:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-21]}
    report: true

steps:
  # enb-2 answers later, so each eNB gets an indication of its own.
  - fault: {node: enb-2, kind: slow, delay: 400ms}
  - warn: flood
  - expect: {node: ue-11, event: alert}
  - expect: {node: ue-21, event: alert}
  - expect: {node: cbc, event: confirmed, request: write, cells: 1, count: 2}
  - kill: flood
  - expect:
      node: cbc
      event: send
      message: StopWarningRequest
      message_id: 4371
      serial: 0x4100
      ies:
        List-of-TAIs: [{tai: {tAC: 1}}, {tai: {tAC: 2}}]
        Warning-Area-List: {cell-ID-List: [{cell-ID: 0x101}, {cell-ID: 0x201}]}
        Send-Stop-Warning-Indication: "true"
        Stop-All-Indicator: absent
  - expect:
      node: cbc
      event: recv
      message: StopWarningResponse
      message_id: 4371
      serial: 0x4100
      ies: {Cause: 0, Criticality-Diagnostics: absent, Unknown-Tracking-Area-List: absent}
  - expect: {node: cbc, event: accepted, request: stop}
  - expect: {node: cell-11, event: broadcast_end, reason: killed}
  - expect: {node: cell-21, event: broadcast_end, reason: killed}
  - expect:
      node: cbc
      event: recv
      message: StopWarningIndication
      message_id: 4371
      serial: 0x4100
      ies:
        Broadcast-Cancelled-Area-List: {cellID-Cancelled-List: [{eCGI: {cell-ID: 0x101}}]}
        Broadcast-Empty-Area-List: absent
  - expect:
      node: cbc
      event: recv
      message: StopWarningIndication
      message_id: 4371
      serial: 0x4100
      ies:
        Broadcast-Cancelled-Area-List: {cellID-Cancelled-List: [{eCGI: {cell-ID: 0x201}}]}
        Broadcast-Empty-Area-List: absent
  - expect: {node: cbc, event: confirmed, request: stop, cells: 1, count: 2}
  - expect: {node: ue-11, event: sib1, scheduled: []}
  - power_on: newcomer
  - expect: {node: newcomer, event: sib1, scheduled: []}
  - expect_no: {event: sib12, for: 1s}
