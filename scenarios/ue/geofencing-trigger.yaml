name: "TS 23.041 9.1.3.4.2: the geo-fencing trigger"
description: >-
  A UE that walks into the area between two broadcasts shows the stored warning on the next
  trigger. The trigger stops with the warning, so one that walks in then shows nothing.

network:
  radio: {paging_cycle: 320ms, sib12_period: 160ms, repeat_mode: burst}
  cbc: {trigger_interval: 2s}
  mmes: [{name: mme-a}]
  enbs:
    - name: enb-1
      cells: [{name: cell-1, at: [47.0, 8.0], radius: 5km}]
  ues:
    - {name: walker, cell: cell-1, at: [47.03, 8.0]}
    - {name: late, cell: cell-1, at: [47.03, 8.0]}

warnings:
  flood:
    message_id: 4371
    serial: 0x4010
    text: Flood. Go uphill.
    repeat: 10m
    broadcasts: 0
    area: {circle: {at: [47.0, 8.0], radius: 1km}}

steps:
  - warn: flood
  - expect: {event: suppressed, reason: outside the warning area, count: 2}
  - wait: 1s
  - move: {ue: walker, to: cell-1, at: [47.0, 8.0]}
  - expect_no: {event: alert, for: 200ms}
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest, message_id: 4400}
  - expect: {node: walker, event: alert, text: Flood. Go uphill., within: 2s}
  - kill: flood
  - expect: {node: cbc, event: send, message: StopWarningRequest, message_id: 4400}
  - wait: 100ms
  - move: {ue: late, to: cell-1, at: [47.0, 8.0]}
  - expect_no: {event: alert, for: 3s}
