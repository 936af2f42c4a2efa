name: "TS 36.413 8.7.3.4: S1 Setup from a PLMN that is not served"
description: >-
  The MME refuses it. The cause, and whether to add a Time To Wait, are left to the MME.
accept: {clause: TS 36.413 8.7.3.4, roles: [mme]}

network: ../networks/site.yaml

steps:
  # The eNB is silent on a new association, and the steps speak for it.
  - fault: {node: enb-1, kind: silent}
  - fault: {link: [enb-1, mme-a], kind: cut}
  - expect: {node: mme-a, event: link_down, peer: enb-1}
  - heal: [enb-1, mme-a]
  - expect: {node: enb-1, event: link_up}
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: S1Setup, value: {protocolIEs: [
      {id: Global-ENB-ID, value: {pLMNidentity: 99F999, eNB-ID: {macroENB-ID: 1}}},
      {id: SupportedTAs, value: [{tAC: 1, broadcastPLMNs: [99F999]}]},
      {id: DefaultPagingDRX, value: v32}]}}}}
  - expect: {node: enb-1, event: recv, message: S1SetupFailure, ies: {Cause: {misc: unknown-PLMN}}, choice: [Cause]}
