name: "TS 36.413 10.4: messages before S1 Setup has completed"
description: >-
  A request with a failure message gets that, other requests and indications an Error Indication,
  and a response nothing. None is acted on.

network: ../networks/site.yaml

steps:
  # The MME misses the S1 Setup Request of a new association, so neither end is set up.
  - fault: {link: [enb-1, mme-a], kind: cut}
  - expect: {node: mme-a, event: link_down, peer: enb-1}
  - fault: {node: mme-a, kind: silent}
  - heal: [enb-1, mme-a]
  - expect: {node: mme-a, event: recv, message: S1SetupRequest}
  - heal: mme-a
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: ENBConfigurationUpdate, value: {protocolIEs: [
      {id: eNBname, value: early}]}}}}
  - expect:
      node: mme-a
      event: send
      message: ENBConfigurationUpdateFailure
      cause: message-not-compatible-with-receiver-state
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: MMEConfigurationUpdate, value: {protocolIEs: [
      {id: MMEname, value: early}]}}}}
  - expect:
      node: enb-1
      event: send
      message: MMEConfigurationUpdateFailure
      cause: message-not-compatible-with-receiver-state
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4352},
      {id: SerialNumber, value: 0x7010},
      {id: RepetitionPeriod, value: 1},
      {id: NumberofBroadcastRequest, value: 1},
      {id: WarningType, value: "0180"}]}}}}
  - expect:
      node: enb-1
      event: send
      message: ErrorIndication
      cause: message-not-compatible-with-receiver-state
      ies: {CriticalityDiagnostics: {procedureCode: 36, triggeringMessage: initiating-message}}
  - expect_no: {event: broadcast_start, for: 200ms}
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: PWSFailureIndication, value: {protocolIEs: [
      {id: PWSfailedECGIList, value: [{pLMNidentity: 00F110, cell-ID: 0x103}]},
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 1}}}]}}}}
  - expect:
      node: mme-a
      event: send
      message: ErrorIndication
      cause: message-not-compatible-with-receiver-state
      ies: {CriticalityDiagnostics: {procedureCode: 51, triggeringMessage: initiating-message}}
  - expect_no: {node: cbc, event: recv, for: 200ms}
  - send: {from: enb-1, to: mme-a, value: {successfulOutcome: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4371},
      {id: SerialNumber, value: 0x4010},
      {id: BroadcastCompletedAreaList, value: {cellID-Broadcast: [{eCGI: {pLMNidentity: 00F110, cell-ID: 0x101}}]}}]}}}}
  - expect: {node: mme-a, event: protocol_error, reason: S1 Setup has not completed}
  - expect_no: {node: mme-a, event: send, for: 200ms}
