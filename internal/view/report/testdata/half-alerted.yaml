network:
  mmes: [{name: m}]
  fleets: [{name: f, enbs: 2, cells_per_enb: 1, ues_per_cell: 20}]
warnings:
  flood: {message_id: 4371, text: Leave now.}
  quake: {type: earthquake}
steps:
  - fault: {node: f-2, kind: silent}
  - warn: flood
  - wait: 5s
  - warn: quake
  - wait: 5s
