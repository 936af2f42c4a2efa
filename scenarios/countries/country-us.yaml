name: "United States: a flood in English and Spanish"
description: >-
  The Spanish text reaches only the handset that is set to Spanish. A weekly test is marked Extreme,
  but WEAHandling makes it 4398, which is off by default.

network:
  profile: us
  plmn: 310-410
  radio: {paging_cycle: 320ms}
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: town, at: [29.76, -95.37], radius: 2km}]}]
  ues:
    - {name: resident, cell: town}
    - {name: vecina, cell: town, language: es}

warnings:
  unheard: {message_id: 4380, text: No handset here shows this.}

steps:
  - cap: alerts/us.xml
  - expect: {node: resident, event: alert, message_id: 4376, text: Flash flood. Stay off the roads.}
  - expect: {node: vecina, event: alert, message_id: 4389, language: es}
  - expect: {node: resident, event: suppressed, message_id: 4389, reason: another language}
  - cap: alerts/us-test.xml
  - expect: {node: resident, event: suppressed, message_id: 4398, reason: off by default}
  - warn: unheard
  - expect: {node: resident, event: suppressed, message_id: 4380, reason: off by default}
  - expect_no: {event: alert, message_id: 4380, for: 1s}
