name: "Germany: level 2 is 4372"
description: >-
  Without a profile this alert would get 4371, to which no German handset listens. The English text
  reaches only the handset that is set to English.

network:
  profile: de
  plmn: 262-01
  radio: {paging_cycle: 320ms}
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: town, at: [50.54, 7.11], radius: 2km}]}]
  ues:
    - {name: resident, cell: town}
    - {name: visitor, cell: town, language: en}

warnings:
  unheard: {message_id: 4371, text: No handset here shows this.}

steps:
  - cap: alerts/de.xml
  - expect: {node: resident, event: alert, message_id: 4372}
  - expect: {node: visitor, event: alert, message_id: 4385}
  - expect: {node: resident, event: suppressed, message_id: 4385, reason: another language}
  - warn: unheard
  - expect: {node: resident, event: suppressed, message_id: 4371, reason: not in its search list}
  - expect_no: {event: alert, message_id: 4371, for: 1s}
