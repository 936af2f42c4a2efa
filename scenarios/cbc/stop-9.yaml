name: "STOP-9: stop in some cells"
description: >-
  Follows STOP-9 of the CBC Test Specification. The cell that is named is reported and stops. The
  others carry on.

accept: {clause: STOP-9, roles: [cbc]}

network: ../networks/town.yaml

warnings:
  flood:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-12, cell-21]}
    report: true

steps:
  - warn: flood
  - expect: {event: alert, count: 3}
  - kill: {warning: flood, area: {cells: [cell-12]}}
  - expect:
      node: cbc
      event: send
      message: StopWarningRequest
      message_id: 4371
      serial: 0x4100
      ies: {List-of-TAIs: [{tai: {tAC: 1}}], Warning-Area-List: {cell-ID-List: [{cell-ID: 0x102}]}}
  - expect:
      node: cbc
      event: recv
      message: StopWarningIndication
      message_id: 4371
      serial: 0x4100
      ies:
        Broadcast-Cancelled-Area-List: {cellID-Cancelled-List: [{eCGI: {cell-ID: 0x102}}]}
        Broadcast-Empty-Area-List: absent
  - expect: {node: cell-12, event: broadcast_end, reason: killed}
  - expect: {node: ue-12, event: sib1, scheduled: []}
  # A CBC that takes this as a CAP Update may stop all cells, and start the others again.
  - expect_no: {event: broadcast_end, for: 200ms, choice: all}
  - power_on: newcomer
  - expect: {node: newcomer, event: alert, text: Flood. Go uphill.}
  - expect_no: {node: ue-12, event: sib12, for: 500ms}
