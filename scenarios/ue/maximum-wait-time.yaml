name: "ATIS-0700041: the maximum wait time"
description: >-
  Both UEs are outside the area. The one that has no position fix in time shows the warning.

network:
  radio: {paging_cycle: 320ms, sib10_period: 80ms, sib11_period: 160ms, sib12_period: 160ms}
  mmes: [{name: mme-a}]
  enbs:
    - name: enb-1
      cells: [{name: cell-1, at: [47.0, 8.0], radius: 5km}]
  ues:
    - {name: outdoors, cell: cell-1, at: [47.03, 8.0], fix_time: 500ms}
    - {name: basement, cell: cell-1, at: [47.03, 8.0], fix_time: 1m}

warnings:
  flood:
    message_id: 4371
    text: Flood. Go uphill.
    repeat: 0s
    area: {circle: {at: [47.0, 8.0], radius: 1km}}
    max_wait: 2s

steps:
  - warn: flood
  - expect: {event: suppressed, reason: waits for a position fix, count: 2}
  - expect: {node: outdoors, event: suppressed, reason: outside the warning area}
  - expect_no: {event: alert, for: 500ms}
  - expect: {node: basement, event: alert, within: 4s}
  - expect_no: {event: alert, for: 500ms}
