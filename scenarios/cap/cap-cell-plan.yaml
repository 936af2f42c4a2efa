name: "CAP: a cell plan from CSV"
description: >-
  The polygon holds one cell's site and touches the coverage of a second. The two others stay
  quiet.

network:
  radio: {paging_cycle: 320ms, sib10_period: 80ms, sib11_period: 160ms, sib12_period: 160ms}
  mmes: [{name: mme-a}]
  cell_plan: cells.csv
  ues: [{name: miller, cell: mill}]

steps:
  - cap: alerts/river.xml
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      ies: {List-of-TAIs: [{tai: {tAC: 7}}], Warning-Area-List: {cell-ID-List: [{cell-ID: 0x6401}, {cell-ID: 0x6402}]}}
  - expect: {node: bridge, event: broadcast_start}
  - expect: {node: mill, event: broadcast_start}
  - expect: {node: miller, event: alert, text: The river is over its banks. Go uphill now.}
  - expect_no: {event: broadcast_start, for: 200ms}
