name: "TS 23.041 9.1.3.4.2: a stored warning is kept for 24 hours"
description: >-
  Of two UEs outside the coordinates, the one that walks in just within a day shows the warning
  on a trigger. The later one does not.

network:
  radio: {paging_cycle: 320ms, sib10_period: 80ms, sib11_period: 160ms, sib12_period: 160ms}
  mmes: [{name: mme-a}]
  enbs:
    - name: enb-1
      cells: [{name: cell-1, at: [47.0, 8.0], radius: 5km}]
  ues:
    - {name: ue-1, cell: cell-1, at: [47.03, 8.0]}
    - {name: ue-2, cell: cell-1, at: [47.03, 8.0]}

warnings:
  flood:
    message_id: 4371
    serial: 0x4010
    text: Flood. Go uphill.
    repeat: 1s
    broadcasts: 1
    area: {circle: {at: [47.0, 8.0], radius: 1km}}
  # Geo-fencing triggers that name it: one page, type 1, 6 octets, 4371, 0x4010, padding.
  trigger-1: {message_id: 4400, dcs: 0x44, repeat: 0s, contents: &page "0110C0111340100000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000006"}
  trigger-2: {message_id: 4400, dcs: 0x44, repeat: 0s, contents: *page}

steps:
  - warn: flood
  - expect: {event: suppressed, count: 2}
  - wait: 23h59m
  - move: {ue: ue-1, to: cell-1, at: [47.0, 8.0]}
  - warn: trigger-1
  - expect: {node: ue-1, event: alert}
  - wait: 2m
  - move: {ue: ue-2, to: cell-1, at: [47.0, 8.0]}
  - warn: trigger-2
  - expect: {node: ue-2, event: suppressed, message_id: 4400}
  - expect_no: {node: ue-2, event: alert, for: 5s}
