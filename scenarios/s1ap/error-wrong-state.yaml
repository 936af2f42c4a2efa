name: "TS 36.413 10.4: messages to an eNB before S1 Setup has completed"
description: >-
  A request with a failure message gets that, and any other an Error Indication. None is acted on.
accept: {clause: TS 36.413 10.4, roles: [enb]}

network: ../networks/site.yaml

steps:
  # The MME misses the S1 Setup Request of a new association, and the steps speak for it.
  - fault: {link: [enb-1, mme-a], kind: cut}
  - expect: {node: mme-a, event: link_down, peer: enb-1}
  - fault: {node: mme-a, kind: silent}
  - heal: [enb-1, mme-a]
  - expect: {node: mme-a, event: recv, message: S1SetupRequest, clause: TS 36.413 8.7.3.1}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: MMEConfigurationUpdate, value: {protocolIEs: [
      {id: MMEname, value: early}]}}}}
  - expect:
      node: enb-1
      event: send
      message: MMEConfigurationUpdateFailure
      cause: message-not-compatible-with-receiver-state
      choice: [cause]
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
      choice: [cause]
  - expect_no: {event: broadcast_start, for: 200ms}
