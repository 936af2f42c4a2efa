name: "TS 36.413 10.3.6: IEs out of order or repeated, in an indication and a response"
description: >-
  An indication gets an Error Indication, and a response nothing. Neither is acted on.
accept: {clause: TS 36.413 10.3.6, roles: [mme], needs: [restoration]}

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10}

steps:
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: PWSFailureIndication, value: {protocolIEs: [
      {id: PWSfailedECGIList, value: [{pLMNidentity: 00F110, cell-ID: 0x103}]},
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 1}}},
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 1}}}]}}}}
  - expect: {node: mme-a, event: send, message: ErrorIndication, cause: abstract-syntax-error-falsely-constructed-message}
  - expect_no: {node: cbc, event: recv, for: 200ms}

  # The eNB is silent, and the steps answer for it.
  - fault: {node: enb-1, kind: silent}
  - warn: flood
  - expect: {node: enb-1, event: recv, message: WriteReplaceWarningRequest, clause: TS 29.168 4.3.3.2}
  - send: {from: enb-1, to: mme-a, value: {successfulOutcome: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: SerialNumber, value: 0x4010},
      {id: MessageIdentifier, value: 4371}]}}}}
  - expect: {node: mme-a, event: protocol_error}
  - expect: {node: mme-a, event: trace, answered: 0, failed_enbs: [enb-1]}
  - expect_no: {node: mme-a, event: send, protocol: s1ap, for: 100ms}
