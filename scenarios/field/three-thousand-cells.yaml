name: A list of 3,000 cells
description: >-
  At seven octets a cell the list passes 16 KiB, so it is fragmented: in the request, in S1AP and
  in both indications.

network:
  cbc: {name_cells: true}
  mmes: [{name: mme-a}]
  fleets: [{name: city, enbs: 12, cells_per_enb: 250, bounds: [[50, 10], [51, 11]]}]

warnings:
  flood:
    message_id: 4371
    serial: 0x4010
    text: Flood.
    repeat: 2s
    broadcasts: 5
    area: {circle: {at: [50.5, 10.5], radius: 200km}}
    report: true

steps:
  - warn: flood
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest, ies: {Warning-Area-List: {cell-ID-List: present}}}
  - expect: {node: mme-a, event: trace, request: write, asked: 12, answered: 12, failed: 0}
  - expect: {node: cbc, event: confirmed, request: write, cells: 3000, failed: 0}
  - expect_no: {node: cbc, event: send, for: 500ms}
  - kill: flood
  - expect: {node: cbc, event: confirmed, request: stop, cells: 3000}
