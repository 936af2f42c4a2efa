name: "TS 23.041 9.4.2.2.4: the language filter"
description: >-
  Every handset shows the local language. Only one that is set to Spanish shows the additional one.

network:
  profile: us
  radio: {paging_cycle: 320ms, sib10_period: 80ms, sib11_period: 160ms, sib12_period: 160ms}
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}]
  ues:
    - {name: english, cell: cell-1}
    - {name: spanish, cell: cell-1, language: es-US}

warnings:
  flood: {message_id: 4371, language: en, text: Flood. Go uphill., repeat: 0s}
  translation: {message_id: 4384, language: es, text: Inundación. Suba a un lugar alto., dcs: 0x11, repeat: 0s}

steps:
  - warn: flood
  - expect: {event: alert, message_id: 4371, count: 2}
  - warn: translation
  - expect: {node: spanish, event: alert, message_id: 4384, language: es}
  - expect: {node: english, event: suppressed, reason: another language}
  - expect_no: {event: alert, for: 1s}
