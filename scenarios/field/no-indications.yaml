name: Cells that never confirm
description: >-
  Indications are optional for an MME. After five repeats the CBC raises an alarm and slows down. The
  alarm clears once the cell has confirmed.

network:
  cbc: {retry_interval: 3s}
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}]

warnings:
  drill: {message_id: 4371, text: Drill., broadcasts: 0, report: true}

steps:
  - fault: {node: enb-1, kind: silent}
  - warn: drill
  - expect: {node: cbc, event: retry, count: 5, within: 16s}
  - expect: {node: cbc, event: alarm, kind: unconfirmed_cells, peer: mme-a, within: 19s}
  - wait: 170s
  # The repeats came after 18, 24, 36, 60 and 108 s. The next is due after 204 s.
  - heal: enb-1
  - expect_no: {node: cbc, event: retry, for: 15s}
  - expect: {node: cbc, event: retry, within: 20s}
  - expect: {node: cbc, event: alarm_cleared, kind: unconfirmed_cells, peer: mme-a, within: 20s}
  - expect_no: {node: cbc, event: retry, for: 10m}
