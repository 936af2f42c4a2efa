name: "Geo-fencing triggers outlast the CBC"
description: >-
  A CBC that comes back sends triggers for the warnings that it has on record.

network:
  radio: {paging_cycle: 320ms, sib12_period: 160ms, repeat_mode: burst}
  cbc: {trigger_interval: 2s}
  mmes: [{name: mme-a}]
  enbs:
    - name: enb-1
      cells: [{name: cell-1, at: [47.0, 8.0], radius: 5km}]
  ues:
    - {name: walker, cell: cell-1, at: [47.03, 8.0]}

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
  - expect: {event: suppressed, reason: outside the warning area}
  - wait: 1s
  - fault: {node: cbc, kind: down}
  - wait: 500ms
  - heal: cbc
  - move: {ue: walker, to: cell-1, at: [47.0, 8.0]}
  - expect: {node: cbc, event: accepted, message_id: 4400}
  - expect: {node: walker, event: alert, text: Flood. Go uphill.}
