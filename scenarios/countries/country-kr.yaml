name: "South Korea: public safety is 4372"
description: >-
  Without a profile this moderate alert would get 4396, to which no Korean handset listens.

network:
  profile: kr
  plmn: 450-05
  radio: {paging_cycle: 320ms}
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: town, at: [37.57, 126.98], radius: 2km}]}]
  ues:
    - {name: resident, cell: town}

warnings:
  unheard: {message_id: 4396, text: No handset here shows this.}

steps:
  - cap: alerts/kr.xml
  - expect: {node: resident, event: alert, message_id: 4372}
  - warn: unheard
  - expect: {node: resident, event: suppressed, message_id: 4396, reason: not in its search list}
  - expect_no: {event: alert, message_id: 4396, for: 1s}
