name: "EU-Alert: level 4"
description: >-
  A moderate danger gets 4396. EU-Alert has no ETWS, so its handsets do not listen to 4356.

network:
  profile: eu
  plmn: 214-07
  radio: {paging_cycle: 320ms}
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: town, at: [40.42, -3.7], radius: 2km}]}]
  ues:
    - {name: resident, cell: town}

warnings:
  unheard: {message_id: 4356, text: No handset here shows this.}

steps:
  - cap: alerts/eu.xml
  - expect: {node: resident, event: alert, message_id: 4396}
  - warn: unheard
  - expect: {node: resident, event: suppressed, message_id: 4356, reason: not in its search list}
  - expect_no: {event: alert, message_id: 4356, for: 1s}
