name: "TS 36.413 10.3.6: IEs out of order or repeated"
description: >-
  A request with a failure message gets that, other requests and indications an Error Indication,
  and a response nothing. None is acted on.

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10}

steps:
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: S1Setup, value: {protocolIEs: [
      {id: SupportedTAs, value: [{tAC: 7, broadcastPLMNs: [00F110]}]},
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 1}}},
      {id: DefaultPagingDRX, value: v32}]}}}}
  - expect: {node: enb-1, event: recv, message: S1SetupFailure, cause: abstract-syntax-error-falsely-constructed-message}
  - restart: enb-1
  - expect: {node: enb-1, event: recv, message: S1SetupResponse}
  - expect: {node: cbc, event: recv, message: PWSRestartIndication}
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
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: PWSFailureIndication, value: {protocolIEs: [
      {id: PWSfailedECGIList, value: [{pLMNidentity: 00F110, cell-ID: 0x103}]},
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 1}}},
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 1}}}]}}}}
  - expect: {node: mme-a, event: send, message: ErrorIndication, cause: abstract-syntax-error-falsely-constructed-message}
  - expect_no: {node: cbc, event: recv, for: 200ms}

  # The eNB is silent, and the steps answer for it.
  - fault: {node: enb-1, kind: silent}
  - warn: flood
  - expect: {node: enb-1, event: recv, message: WriteReplaceWarningRequest}
  - send: {from: enb-1, to: mme-a, value: {successfulOutcome: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: SerialNumber, value: 0x4010},
      {id: MessageIdentifier, value: 4371}]}}}}
  - expect: {node: mme-a, event: protocol_error}
  - expect: {node: mme-a, event: trace, answered: 0, failed_enbs: [enb-1]}
  - expect_no: {node: mme-a, event: send, for: 100ms}
