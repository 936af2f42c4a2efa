name: "Canada: a child abduction"
description: >-
  The event code amber makes it 4379. An alert that is not meant for handsets is refused, and a
  monthly test is off by default.

network:
  profile: ca
  plmn: 302-720
  radio: {paging_cycle: 320ms}
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: town, at: [45.42, -75.7], radius: 2km}]}]
  ues:
    - {name: resident, cell: town}

warnings:
  unheard: {message_id: 4380, text: No handset here shows this.}

steps:
  - cap: alerts/ca.xml
  - expect: {node: resident, event: alert, message_id: 4379}
  - cap: alerts/ca-not-wireless.xml
  - expect: {node: cbc, event: refused, reason: WirelessImmediate=No}
  - warn: unheard
  - expect: {node: resident, event: suppressed, message_id: 4380, reason: off by default}
  - expect_no: {event: alert, message_id: 4380, for: 1s}
