name: "STOP-2: stop a finite alert, in an additional language"
description: >-
  Follows STOP-2 of the CBC Test Specification. The stop has the alert's identifier and serial
  number, and every cell ends the broadcast.

accept: {clause: STOP-2, roles: [cbc]}

network: ../networks/town.yaml

warnings:
  flood:
    message_id: 4384
    serial: 0x4100
    language: de
    text: Hochwasser. Bergauf gehen.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-21]}

steps:
  - warn: flood
  - expect: {node: ue-11, event: alert}
  - expect: {node: ue-21, event: alert}
  - kill: flood
  - expect:
      node: cbc
      event: send
      message: StopWarningRequest
      message_id: 4384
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
      message_id: 4384
      serial: 0x4100
      ies: {Cause: 0, Criticality-Diagnostics: absent, Unknown-Tracking-Area-List: absent}
  - expect: {node: cbc, event: accepted, request: stop}
  - expect: {node: cell-11, event: broadcast_end, reason: killed}
  - expect: {node: cell-21, event: broadcast_end, reason: killed}
  - expect_no: {node: cbc, event: recv, message: StopWarningIndication, for: 200ms}
  - expect: {node: ue-11, event: sib1, scheduled: []}
  - power_on: newcomer
  - expect: {node: newcomer, event: sib1, scheduled: []}
  - expect_no: {event: sib12, for: 1s}
