name: "TS 36.413 10.4: messages to an MME before S1 Setup has completed"
description: >-
  A request with a failure message gets that, an indication an Error Indication, and a response
  nothing. None is acted on.
accept: {clause: TS 36.413 10.4, roles: [mme], needs: [restoration]}

network: ../networks/site.yaml

steps:
  # The eNB is silent on a new association, and the steps speak for it.
  - fault: {node: enb-1, kind: silent}
  - fault: {link: [enb-1, mme-a], kind: cut}
  - expect: {node: mme-a, event: link_down, peer: enb-1}
  - heal: [enb-1, mme-a]
  - expect: {node: enb-1, event: link_up}
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: ENBConfigurationUpdate, value: {protocolIEs: [
      {id: eNBname, value: early}]}}}}
  - expect:
      node: mme-a
      event: send
      message: ENBConfigurationUpdateFailure
      cause: message-not-compatible-with-receiver-state
      choice: [cause]
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: PWSFailureIndication, value: {protocolIEs: [
      {id: PWSfailedECGIList, value: [{pLMNidentity: 00F110, cell-ID: 0x103}]},
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 1}}}]}}}}
  - expect:
      node: mme-a
      event: send
      message: ErrorIndication
      cause: message-not-compatible-with-receiver-state
      ies: {CriticalityDiagnostics: {procedureCode: 51, triggeringMessage: initiating-message}}
      choice: [cause]
  - expect_no: {node: cbc, event: recv, for: 200ms}
  - send: {from: enb-1, to: mme-a, value: {successfulOutcome: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4371},
      {id: SerialNumber, value: 0x4010},
      {id: BroadcastCompletedAreaList, value: {cellID-Broadcast: [{eCGI: {pLMNidentity: 00F110, cell-ID: 0x101}}]}}]}}}}
  - expect: {node: mme-a, event: protocol_error, reason: S1 Setup has not completed}
  - expect_no: {node: mme-a, event: send, for: 200ms}
