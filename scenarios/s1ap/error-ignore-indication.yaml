name: "TS 36.413 10.3.4.2: ignore, in an indication"
description: >-
  It is acted on, and nothing is said of the IE.
accept: {clause: TS 36.413 10.3.4.2, roles: [mme], needs: [restoration]}

network: ../networks/site.yaml

steps:
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: PWSFailureIndication, value: {protocolIEs: [
      {id: PWSfailedECGIList, value: [{pLMNidentity: 00F110, cell-ID: 0x103}]},
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 1}}},
      {id: 999, criticality: ignore, value: "00"}]}}}}
  - expect: {node: cbc, event: recv, message: PWSFailureIndication, ies: {Failed-Cell-List: [{cell-ID: 0x103}]}}
  - expect_no: {event: send, message: ErrorIndication, for: 100ms}
