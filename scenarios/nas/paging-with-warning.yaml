name: "TS 36.331 5.3.2: one paging carries a UE's record and a warning's flag"
description: >-
  The UE both answers its MME and reads the warning. Another UE in the same occasion reads only the warning.

network:
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}]
  ues:
    - {name: ue-1, cell: cell-1, attach: true, imsi: "001010000000100"}
    - {name: ue-2, cell: cell-1, attach: true, imsi: "001010000001124"}

warnings:
  quake: {type: earthquake, text: Take cover.}

steps:
  - warn: quake
  - wait: 100ms
  - page: ue-1
  - expect: {node: ue-1, event: paging, etws: true}
  - expect: {node: ue-1, event: rrc_send, message: RRCConnectionRequest, cause: mt-Access}
  - expect: {event: alert, kind: secondary, count: 2}
  - expect_no: {node: ue-2, event: rrc_send, for: 1s}
