name: "TS 36.413 8.7.3: S1 Setup with every MME of the pool"
description: >-
  It comes first on every association, with the eNB's identity, tracking areas and paging cycle.
accept: {clause: TS 36.413 8.7.3.2, roles: [mme, enb]}

network: ../networks/town-pool.yaml

steps:
  - fault: {link: [enb-1, mme-a], kind: cut}
  - expect: {node: mme-a, event: link_down, peer: enb-1}
  - heal: [enb-1, mme-a]
  - expect:
      node: mme-a
      event: recv
      message: S1SetupRequest
      ies:
        Global-ENB-ID: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 1}}
        eNBname: enb-1
        SupportedTAs: [{tAC: 1, broadcastPLMNs: [00F110]}]
        DefaultPagingDRX: v32
      choice: [eNBname, DefaultPagingDRX]
  - expect:
      node: enb-1
      event: recv
      message: S1SetupResponse
      ies:
        MMEname: mme-a
        ServedGUMMEIs: [{servedPLMNs: [00F110], servedGroupIDs: ["0001"], servedMMECs: ["01"]}]
        RelativeMMECapacity: 255
      choice: [MMEname, servedGroupIDs, servedMMECs, RelativeMMECapacity]
  - restart: enb-2
  - expect: {node: enb-2, event: recv, message: S1SetupResponse, peer: mme-a}
  - expect:
      node: enb-2
      event: recv
      message: S1SetupResponse
      peer: mme-b
      ies: {ServedGUMMEIs: [{servedGroupIDs: ["0001"], servedMMECs: ["02"]}]}
