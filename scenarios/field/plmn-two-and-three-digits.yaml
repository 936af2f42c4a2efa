name: PLMNs 001-01 and 001-001
description: >-
  With equal eNB ids, cell ids and tracking area codes they are still two networks: for the MME,
  and for a UE that looks for duplicates.

network:
  radio: {paging_cycle: 320ms, sib10_period: 80ms, sib11_period: 160ms, sib12_period: 160ms}
  mmes: [{name: mme-a, plmns: [001-01, 001-001]}]
  enbs:
    - {name: enb-1, id: 1, plmn: 001-01, cells: [{name: two-digits, id: 1, tac: 1}]}
    - {name: enb-2, id: 1, plmn: 001-001, cells: [{name: three-digits, id: 1, tac: 1}]}
  ues: [{name: ue-1, cell: two-digits}]

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 5, area: {cells: [two-digits]}}
  same-number: {message_id: 4371, serial: 0x4010, text: Flood., area: {cells: [three-digits]}}

steps:
  - warn: flood
  - expect:
      node: mme-a
      event: recv
      message: WriteReplaceWarningRequest
      ies: {List-of-TAIs: [{tai: {pLMNidentity: 00F110, tAC: 1}}]}
  - expect: {node: mme-a, event: trace, asked: 1}
  - expect: {node: ue-1, event: alert}
  - expect_no: {node: three-digits, event: broadcast_start, for: 100ms}
  - move: {ue: ue-1, to: three-digits}
  - warn: {warning: same-number, from: mme-a}
  - expect:
      node: enb-2
      event: recv
      message: WriteReplaceWarningRequest
      ies: {WarningAreaList: {trackingAreaListforWarning: [{pLMNidentity: "000110", tAC: 1}]}}
  - expect: {node: ue-1, event: alert}
