name: "Japan: a tsunami as ETWS"
description: >-
  The primary notification comes first, and the text follows. Handsets do not listen to public
  safety.

network:
  profile: jp
  plmn: 440-10
  radio: {paging_cycle: 320ms}
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: town, at: [38.43, 141.3], radius: 2km}]}]
  ues:
    - {name: resident, cell: town}

warnings:
  unheard: {message_id: 4396, text: No handset here shows this.}

steps:
  - cap: alerts/jp.xml
  - expect: {node: resident, event: alert, message_id: 4353, kind: primary, within: 4s}
  - expect: {node: resident, event: alert, message_id: 4353, kind: secondary}
  - warn: unheard
  - expect: {node: resident, event: suppressed, message_id: 4396, reason: not in its search list}
  - expect_no: {event: alert, message_id: 4396, for: 1s}
