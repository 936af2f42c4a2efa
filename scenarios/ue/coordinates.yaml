name: "TS 23.041 9.1.3.4.2: Warning Area Coordinates"
description: >-
  A UE inside the coordinates shows the warning, and so does one that does not know where it is.
  One outside stores it. Walking in after the broadcast shows nothing, since no trigger names it.

network:
  radio: {paging_cycle: 320ms, sib10_period: 80ms, sib11_period: 160ms, sib12_period: 160ms}
  mmes: [{name: mme-a}]
  enbs:
    - name: enb-1
      cells: [{name: cell-1, at: [47.0, 8.0], radius: 5km}]
  ues:
    - {name: inside, cell: cell-1, at: [47.0, 8.0]}
    - {name: outside, cell: cell-1, at: [47.03, 8.0]}
    - {name: lost, cell: cell-1}

warnings:
  flood:
    message_id: 4371
    serial: 0x4010
    text: Flood. Go uphill.
    repeat: 1s
    broadcasts: 1
    area: {circle: {at: [47.0, 8.0], radius: 1km}}

steps:
  - warn: flood
  - expect: {node: enb-1, event: recv, message: WriteReplaceWarningRequest, ies: {WarningAreaCoordinates: present}}
  - expect: {node: inside, event: alert}
  - expect: {node: lost, event: alert}
  - expect: {node: outside, event: suppressed, reason: outside the warning area}
  - expect: {node: outside, event: sib1, scheduled: []}
  - expect_no: {node: outside, event: alert, for: 100ms}
  - move: {ue: outside, to: cell-1, at: [47.001, 8.0]}
  - expect_no: {node: outside, event: alert, for: 1s}
