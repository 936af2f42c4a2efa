name: Names that PrintableString does not allow
description: >-
  An underscore, or a length that needs the size extension, does not stop S1 Setup in either
  direction.

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 5}

steps:
  # "enb_1"
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: S1Setup, value: {protocolIEs: [
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 1}}},
      {id: eNBname, value: {_raw: "0200656e625f31"}},
      {id: SupportedTAs, value: [{tAC: 1, broadcastPLMNs: [00F110]}, {tAC: 2, broadcastPLMNs: [00F110]}]},
      {id: DefaultPagingDRX, value: v32}]}}}}
  - expect: {node: enb-1, event: recv, message: S1SetupResponse, ies: {CriticalityDiagnostics: absent}}

  # 151 letters, one more than the root size.
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: S1Setup, value: {protocolIEs: [
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 1}}},
      {id: eNBname, value: {_raw: "80809761616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161616161"}},
      {id: SupportedTAs, value: [{tAC: 1, broadcastPLMNs: [00F110]}, {tAC: 2, broadcastPLMNs: [00F110]}]},
      {id: DefaultPagingDRX, value: v32}]}}}}
  - expect: {node: enb-1, event: recv, message: S1SetupResponse, ies: {CriticalityDiagnostics: absent}}

  # "mme_a", as the only answer on a new association.
  - fault: {node: mme-a, kind: silent}
  - restart: enb-1
  - expect: {node: mme-a, event: recv, message: S1SetupRequest}
  - send: {from: mme-a, to: enb-1, value: {successfulOutcome: {procedureCode: S1Setup, value: {protocolIEs: [
      {id: MMEname, value: {_raw: "02006d6d655f61"}},
      {id: ServedGUMMEIs, value: [{servedPLMNs: [00F110], servedGroupIDs: ["0001"], servedMMECs: ["01"]}]},
      {id: RelativeMMECapacity, value: 255}]}}}}
  - expect: {node: enb-1, event: send, message: PWSRestartIndication}
  - expect_no: {node: enb-1, event: send, message: ErrorIndication, for: 100ms}
