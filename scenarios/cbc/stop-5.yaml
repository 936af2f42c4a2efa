name: "STOP-5: stop an endless alert"
description: >-
  Follows STOP-5 of the CBC Test Specification. An alert with a count of 0 runs into its third
  period and ends only when it is stopped.

accept: {clause: STOP-5, roles: [cbc], needs: [expiry]}

network: ../networks/town.yaml

warnings:
  flood:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 0
    area: {cells: [cell-11, cell-21]}

steps:
  - warn: flood
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      ies: {Repetition-Period: 2, Number-of-Broadcasts-Requested: 0}
  - expect: {event: broadcast_start, broadcasts: 0, count: 2}
  - expect: {event: alert, text: Flood. Go uphill., count: 2}
  - expect_no: {event: broadcast_end, for: 4s}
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
        Send-Stop-Warning-Indication: absent
        Stop-All-Indicator: absent
  - expect:
      node: cbc
      event: recv
      message: StopWarningResponse
      message_id: 4371
      serial: 0x4100
      ies: {Cause: 0, Criticality-Diagnostics: absent, Unknown-Tracking-Area-List: absent}
  - expect: {node: cbc, event: accepted, request: stop}
  - expect: {node: cell-11, event: broadcast_end, reason: killed, broadcasts: 3}
  - expect: {node: cell-21, event: broadcast_end, reason: killed, broadcasts: 3}
  - expect_no: {node: cbc, event: recv, message: StopWarningIndication, for: 200ms}
  - expect: {node: ue-11, event: sib1, scheduled: []}
  - power_on: newcomer
  - expect: {node: newcomer, event: sib1, scheduled: []}
  - expect_no: {event: sib12, for: 1s}
