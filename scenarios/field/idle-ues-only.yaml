name: A cell with only idle UEs
description: >-
  Nothing else is paged, and the 1,024 UEs have every UE_ID between them. All of them alert within
  4 s.

network:
  mmes: [{name: mme-a}]
  fleets: [{name: site, enbs: 1, cells_per_enb: 1, ues_per_cell: 1024, log: alerts, radio: {nb: 4T}}]

warnings:
  quake: {type: earthquake}

steps:
  - warn: quake
  - expect: {event: alert, kind: primary, count: 1024, within: 4s}
  - expect_no: {event: alert, for: 500ms}
