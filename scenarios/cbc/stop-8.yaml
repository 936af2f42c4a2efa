name: "STOP-8: stop an endless alert with indications, in an additional language"
description: >-
  Follows STOP-8 of the CBC Test Specification. The cancelled lists cover every cell, each with
  its three broadcasts.

accept: {clause: STOP-8, roles: [cbc], needs: [expiry]}

network: ../networks/town.yaml

warnings:
  flood:
    message_id: 4384
    serial: 0x4100
    language: de
    text: Hochwasser. Bergauf gehen.
    repeat: 2s
    broadcasts: 0
    area: {cells: [cell-11, cell-21]}
    report: true

steps:
  # enb-2 answers later, so each eNB gets an indication of its own.
  - fault: {node: enb-2, kind: slow, delay: 400ms}
  - warn: flood
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      ies: {Repetition-Period: 2, Number-of-Broadcasts-Requested: 0}
  - expect: {event: broadcast_start, broadcasts: 0, count: 2}
  - expect: {event: alert, text: Hochwasser. Bergauf gehen., count: 2}
  - expect_no: {event: broadcast_end, for: 3800ms}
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
        Send-Stop-Warning-Indication: "true"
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
  - expect:
      node: cbc
      event: recv
      message: StopWarningIndication
      message_id: 4384
      serial: 0x4100
      ies:
        Broadcast-Cancelled-Area-List: {cellID-Cancelled-List: [{eCGI: {cell-ID: 0x101}, numberOfBroadcasts: 3}]}
        Broadcast-Empty-Area-List: absent
  - expect:
      node: cbc
      event: recv
      message: StopWarningIndication
      message_id: 4384
      serial: 0x4100
      ies:
        Broadcast-Cancelled-Area-List: {cellID-Cancelled-List: [{eCGI: {cell-ID: 0x201}, numberOfBroadcasts: 3}]}
        Broadcast-Empty-Area-List: absent
  - expect: {node: ue-11, event: sib1, scheduled: []}
  - power_on: newcomer
  - expect: {node: newcomer, event: sib1, scheduled: []}
  - expect_no: {event: sib12, for: 1s}
