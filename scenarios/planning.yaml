name: A town to plan for
description: >-
  200 handsets get a flood warning that is broadcast three times. Give pwslab
  sweep the settings to compare.

network:
  mmes: [{name: mme-a}]
  fleets:
    - {name: town, enbs: 2, cells_per_enb: 2, ues_per_cell: 50}

warnings:
  flood:
    message_id: 4371
    text: The river is rising fast. Move to higher ground.
    repeat: 10s
    broadcasts: 3

steps:
  - warn: flood
  - expect: {node: cbc, event: accepted}
  - wait: 35s
