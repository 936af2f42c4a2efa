name: "TS 36.413 10.3.4.2 and 10.3.5: reject, in an indication"
description: >-
  It gets an Error Indication and is not passed on.
accept: {clause: TS 36.413 10.3.4.2, roles: [mme], needs: [restoration]}

network: ../networks/site.yaml

steps:
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: PWSFailureIndication, value: {protocolIEs: [
      {id: PWSfailedECGIList, value: [{pLMNidentity: 00F110, cell-ID: 0x103}]},
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 1}}},
      {id: 999, criticality: reject, value: "00"}]}}}}
  - expect:
      node: mme-a
      event: send
      message: ErrorIndication
      cause: abstract-syntax-error-reject
      ies:
        CriticalityDiagnostics:
          procedureCode: 51
          triggeringMessage: initiating-message
          procedureCriticality: ignore
          iEsCriticalityDiagnostics: [{iECriticality: reject, iE-ID: 999, typeOfError: not-understood}]
      choice: [cause]
  - expect_no: {node: cbc, event: recv, for: 200ms}
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: PWSFailureIndication, value: {protocolIEs: [
      {id: PWSfailedECGIList, value: [{pLMNidentity: 00F110, cell-ID: 0x103}]}]}}}}
  - expect:
      node: mme-a
      event: send
      message: ErrorIndication
      cause: abstract-syntax-error-reject
      ies: {CriticalityDiagnostics: {iEsCriticalityDiagnostics: [{iECriticality: reject, iE-ID: 59, typeOfError: missing}]}}
      clause: TS 36.413 10.3.5
      choice: [cause]
  - expect_no: {node: cbc, event: recv, for: 200ms}
