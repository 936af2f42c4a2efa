name: "TS 36.331 5.2.2.19: half a message is kept for 3 hours"
description: >-
  Two UEs lose reception after the first of two segments. The one that gets the second just within
  3 hours alerts at once. The other has dropped the first, and must read it again.

network:
  radio: {sib12_period: 5120ms, segment_size: 50}
  mmes: [{name: mme-a}]
  enbs:
    - name: enb-1
      cells: [{name: cell-1}]
  ues:
    - {name: ue-1, cell: cell-1, imsi: "001010000000001"}
    - {name: ue-2, cell: cell-1, imsi: "001010000000002"}

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood. Go uphill., repeat: 1h, broadcasts: 4}

steps:
  - warn: flood
  - expect: {event: sib12, segment: 0, count: 2, within: 11s}
  - expect_no: {event: alert, for: 1s}
  - fault: {node: ue-1, kind: loss, rate: 100%}
  - fault: {node: ue-2, kind: loss, rate: 100%}

  # A pass takes 10.24 s, so after whole passes the next segment is the second again.
  - wait: 10752s
  - heal: ue-1
  - expect: {node: ue-1, event: sib12, segment: 1, within: 5s}
  - expect: {node: ue-1, event: alert, within: 5s}
  - wait: 98.28s
  - heal: ue-2
  - expect: {node: ue-2, event: sib12, segment: 1, within: 5s}
  - expect_no: {node: ue-2, event: alert, for: 4s}
  - expect: {node: ue-2, event: sib12, segment: 0}
  - expect: {node: ue-2, event: alert}
