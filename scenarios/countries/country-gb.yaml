name: "United Kingdom: a severe flood warning"
description: >-
  Handsets listen to the severe and extreme alerts, and not to public safety.

network:
  profile: gb
  plmn: 234-15
  radio: {paging_cycle: 320ms}
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: town, at: [53.1, 0.24], radius: 2km}]}]
  ues:
    - {name: resident, cell: town}

warnings:
  unheard: {message_id: 4396, text: No handset here shows this.}

steps:
  - cap: alerts/gb.xml
  - expect: {node: resident, event: alert, message_id: 4376}
  - warn: unheard
  - expect: {node: resident, event: suppressed, message_id: 4396, reason: not in its search list}
  - expect_no: {event: alert, message_id: 4396, for: 1s}
