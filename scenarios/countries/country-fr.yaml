name: "France: level 3 is 4375"
description: >-
  Without a profile this alert would get 4378, to which no French handset listens.

network:
  profile: fr
  plmn: 208-01
  radio: {paging_cycle: 320ms}
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: town, at: [43.7, 7.27], radius: 2km}]}]
  ues:
    - {name: resident, cell: town}

warnings:
  unheard: {message_id: 4378, text: No handset here shows this.}

steps:
  - cap: alerts/fr.xml
  - expect: {node: resident, event: alert, message_id: 4375}
  - warn: unheard
  - expect: {node: resident, event: suppressed, message_id: 4378, reason: not in its search list}
  - expect_no: {event: alert, message_id: 4378, for: 1s}
