name: "Netherlands: every alert is 4371"
description: >-
  Without a profile this moderate alert would get 4396, to which no Dutch handset listens.

network:
  profile: nl
  plmn: 204-08
  radio: {paging_cycle: 320ms}
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: town, at: [51.92, 4.48], radius: 2km}]}]
  ues:
    - {name: resident, cell: town}

warnings:
  unheard: {message_id: 4396, text: No handset here shows this.}

steps:
  - cap: alerts/nl.xml
  - expect: {node: resident, event: alert, message_id: 4371}
  - warn: unheard
  - expect: {node: resident, event: suppressed, message_id: 4396, reason: not in its search list}
  - expect_no: {event: alert, message_id: 4396, for: 1s}
