name: A peer that orders a three-digit MNC the NAS way
description: >-
  Without the option its tracking areas are unknown, and the MME and the CBC each suggest it. With
  the option, SBc-AP has 13 00 14 and S1AP still has 13 40 01.

network:
  plmn: 310-410
  cbcs: [{name: cbc-2, mnc_order: nas}]
  radio: {paging_cycle: 320ms, sib10_period: 80ms, sib11_period: 160ms, sib12_period: 160ms}
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, id: 1, cells: [{name: cell-1, id: 1, tac: 1}]}]
  ues: [{name: ue-1, cell: cell-1}]

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 5, area: {tacs: [1]}}

steps:
  - send: {from: cbc, to: mme-a, value: {initiatingMessage: {procedureCode: Write-Replace-Warning, value: {protocolIEs: [
      {id: Message-Identifier, value: 4371},
      {id: Serial-Number, value: 0x4020},
      {id: List-of-TAIs, value: [{tai: {pLMNidentity: "130014", tAC: 1}}]},
      {id: Repetition-Period, value: 1},
      {id: Number-of-Broadcasts-Requested, value: 1}]}}}}
  - expect: {node: cbc, event: recv, message: WriteReplaceWarningResponse, cause: tracking-area-not-valid}
  - expect: {node: mme-a, event: notice, reason: mnc_order}

  # An MME of that kind, as the CBC sees it.
  - fault: {node: mme-a, kind: refuse, cause: tracking-area-not-valid}
  - warn: flood
  - expect: {node: cbc, event: refused, reason: mnc_order}

  # This CBC has the option.
  - heal: mme-a
  - warn: {warning: flood, from: cbc-2}
  - expect:
      node: mme-a
      event: recv
      message: WriteReplaceWarningRequest
      ies: {List-of-TAIs: [{tai: {pLMNidentity: "130014"}}]}
  - expect:
      node: enb-1
      event: recv
      message: WriteReplaceWarningRequest
      ies: {WarningAreaList: {trackingAreaListforWarning: [{pLMNidentity: "134001"}]}}
  - expect: {node: ue-1, event: alert}
