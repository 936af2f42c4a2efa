name: "TS 36.413 9.2.1.37: S1 Setup with a short and a long macro eNB ID"
description: >-
  Both are kinds of Global eNB ID, and the MME accepts them.
accept: {clause: TS 36.413 9.2.1.37, roles: [mme], needs: [extended_enb_ids]}

network: ../networks/site.yaml

steps:
  # The eNB is silent on a new association, and the steps speak for it.
  - fault: {node: enb-1, kind: silent}
  - fault: {link: [enb-1, mme-a], kind: cut}
  - expect: {node: mme-a, event: link_down, peer: enb-1}
  - heal: [enb-1, mme-a]
  - expect: {node: enb-1, event: link_up}
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: S1Setup, value: {protocolIEs: [
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {short-macroENB-ID: 0x3FF05}}},
      {id: SupportedTAs, value: [{tAC: 1, broadcastPLMNs: [00F110]}]},
      {id: DefaultPagingDRX, value: v32}]}}}}
  - expect: {node: enb-1, event: recv, message: S1SetupResponse}
  - fault: {link: [enb-1, mme-a], kind: cut}
  # An MME's daemon now knows the eNB by the id that it gave, and not as enb-1.
  - expect: {node: mme-a, event: link_down, protocol: s1ap}
  - heal: [enb-1, mme-a]
  - expect: {node: enb-1, event: link_up}
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: S1Setup, value: {protocolIEs: [
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {long-macroENB-ID: 0x1FFF05}}},
      {id: SupportedTAs, value: [{tAC: 1, broadcastPLMNs: [00F110]}]},
      {id: DefaultPagingDRX, value: v32}]}}}}
  - expect: {node: enb-1, event: recv, message: S1SetupResponse}
