name: Every kind of eNB id
description: >-
  Id 0 and the largest home id work, and the number 5 of four kinds is four eNBs. Each is reloaded
  under its own identity.

network:
  radio: {paging_cycle: 320ms, sib10_period: 80ms, sib11_period: 160ms, sib12_period: 160ms}
  mmes: [{name: mme-a}]
  enbs:
    - {name: zero, id_type: macro, id: 0, cells: [{name: zero-cell}]}
    - {name: macro, id_type: macro, id: 5, cells: [{name: macro-cell}]}
    - {name: home, id_type: home, id: 5, cells: [{name: home-cell}]}
    - {name: short, id_type: short_macro, id: 5, cells: [{name: short-cell}]}
    - {name: long, id_type: long_macro, id: 5, cells: [{name: long-cell}]}
    - {name: last-home, id_type: home, id: 0xFFFFFFF, cells: [{name: last-home-cell}]}

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 5}

steps:
  - warn: flood
  - expect: {node: mme-a, event: trace, asked: 6, answered: 6, failed: 0}
  - expect: {event: broadcast_start, count: 6}
  - restart: zero
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest, ies: {Global-ENB-ID: {eNB-ID: {macroENB-ID: 0}}}}
  - expect: {node: zero-cell, event: broadcast_start}
  - restart: macro
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest, ies: {Global-ENB-ID: {eNB-ID: {macroENB-ID: 5}}}}
  - expect: {node: macro-cell, event: broadcast_start}
  - restart: home
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest, ies: {Global-ENB-ID: {eNB-ID: {homeENB-ID: 5}}}}
  - expect: {node: home-cell, event: broadcast_start}
  - restart: short
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      ies: {Global-ENB-ID: {eNB-ID: {short-macroENB-ID: 5}}}
  - expect: {node: short-cell, event: broadcast_start}
  - restart: long
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      ies: {Global-ENB-ID: {eNB-ID: {long-macroENB-ID: 5}}}
  - expect: {node: long-cell, event: broadcast_start}
  - restart: last-home
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      ies: {Global-ENB-ID: {eNB-ID: {homeENB-ID: 0xFFFFFFF}}}
  - expect: {node: last-home-cell, event: broadcast_start}
