name: A three-digit MNC
description: >-
  PLMN 310-410 is 13 40 01 in S1AP and in SBc-AP, where NAS would have 13 00 14.

network:
  plmn: 310-410
  radio: {paging_cycle: 320ms, sib10_period: 80ms, sib11_period: 160ms, sib12_period: 160ms}
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, id: 1, cells: [{name: cell-1, id: 1, tac: 1}]}]
  ues: [{name: ue-1, cell: cell-1}]

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 5, area: {cells: [cell-1]}, report: true}

steps:
  - warn: flood
  - expect:
      node: mme-a
      event: recv
      message: WriteReplaceWarningRequest
      ies: {List-of-TAIs: [{tai: {pLMNidentity: "134001"}}]}
  - expect:
      node: enb-1
      event: recv
      message: WriteReplaceWarningRequest
      ies: {WarningAreaList: {trackingAreaListforWarning: [{pLMNidentity: "134001"}]}}
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      ies: {Broadcast-Scheduled-Area-List: {tAI-Broadcast-List: [{scheduledCellinTAI: [{eCGI: {pLMNidentity: "134001"}}]}]}}
  - expect: {node: ue-1, event: alert}
