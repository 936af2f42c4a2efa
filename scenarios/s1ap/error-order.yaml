name: "TS 36.413 10.3.6: IEs out of order or repeated, in a request"
description: >-
  A request with a failure message gets that, and any other an Error Indication. None is acted on.
accept: {clause: TS 36.413 10.3.6, roles: [mme, enb]}

network: ../networks/site.yaml

steps:
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: S1Setup, value: {protocolIEs: [
      {id: SupportedTAs, value: [{tAC: 7, broadcastPLMNs: [00F110]}]},
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 1}}},
      {id: DefaultPagingDRX, value: v32}]}}}}
  - expect: {node: enb-1, event: recv, message: S1SetupFailure, cause: abstract-syntax-error-falsely-constructed-message}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4352},
      {id: SerialNumber, value: 0x7010},
      {id: RepetitionPeriod, value: 1},
      {id: NumberofBroadcastRequest, value: 1},
      {id: WarningType, value: "0180"},
      {id: WarningType, value: "0180"}]}}}}
  - expect: {node: enb-1, event: send, message: ErrorIndication, cause: abstract-syntax-error-falsely-constructed-message}
  - expect_no: {event: broadcast_start, for: 200ms}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: Kill, value: {protocolIEs: [
      {id: SerialNumber, value: 0x4010},
      {id: MessageIdentifier, value: 4371}]}}}}
  - expect: {node: enb-1, event: send, message: ErrorIndication, cause: abstract-syntax-error-falsely-constructed-message}
  - expect_no: {node: enb-1, event: send, for: 100ms}
