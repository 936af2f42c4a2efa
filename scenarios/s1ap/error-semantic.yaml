name: "TS 36.413 10.4: a message that makes no sense"
description: >-
  The Global eNB ID is of a kind that this release lacks, and is marked ignore. Without it the
  message has no meaning: an indication gets an Error Indication, and S1 Setup its failure
  message.

network: ../networks/site.yaml

steps:
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: PWSFailureIndication, value: {protocolIEs: [
      {id: PWSfailedECGIList, value: [{pLMNidentity: 00F110, cell-ID: 0x103}]},
      {id: Global-ENB-ID, criticality: ignore, value: {_raw: "0000f110820100"}}]}}}}
  - expect:
      node: mme-a
      event: send
      message: ErrorIndication
      cause: semantic-error
      ies: {CriticalityDiagnostics: {procedureCode: 51, triggeringMessage: initiating-message}}
  - expect_no: {node: cbc, event: recv, for: 200ms}
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: S1Setup, value: {protocolIEs: [
      {id: Global-ENB-ID, criticality: ignore, value: {_raw: "0000f110820100"}},
      {id: SupportedTAs, value: [{tAC: 1, broadcastPLMNs: [00F110]}, {tAC: 2, broadcastPLMNs: [00F110]}]},
      {id: DefaultPagingDRX, value: v32}]}}}}
  - expect: {node: mme-a, event: send, message: S1SetupFailure, cause: semantic-error}
