name: "TS 29.168 4.5: faulty indications"
description: >-
  With an unknown or missing IE marked reject, or a repeated one, the CBC sends an Error
  Indication and does nothing. With notify it sends one and acts; with ignore it only acts.

network: ../networks/town.yaml

steps:
  - send: {from: mme-a, to: cbc, value: {initiatingMessage: {procedureCode: PWS-Failure-Indication, value: {protocolIEs: [
      {id: Failed-Cell-List, value: [{pLMNidentity: 00F110, cell-ID: 0x101}]},
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 1}}},
      {id: 999, criticality: reject, value: "00"}]}}}}
  - expect:
      node: cbc
      event: send
      message: ErrorIndication
      ies:
        Cause: 16
        Criticality-Diagnostics:
          procedureCode: 6
          triggeringMessage: initiating-message
          procedureCriticality: ignore
          iE-CriticalityDiagnostics: [{iECriticality: reject, iE-ID: 999, typeOfError: not-understood}]
  - expect_no: {node: cbc, event: alarm, for: 100ms}
  - send: {from: mme-a, to: cbc, value: {initiatingMessage: {procedureCode: PWS-Failure-Indication, value: {protocolIEs: [
      {id: Failed-Cell-List, value: [{pLMNidentity: 00F110, cell-ID: 0x101}]}]}}}}
  - expect:
      node: cbc
      event: send
      message: ErrorIndication
      ies:
        Cause: 16
        Criticality-Diagnostics: {iE-CriticalityDiagnostics: [{iECriticality: reject, iE-ID: 28, typeOfError: missing}]}
  - expect_no: {node: cbc, event: alarm, for: 100ms}
  - send: {from: mme-a, to: cbc, value: {initiatingMessage: {procedureCode: PWS-Failure-Indication, value: {protocolIEs: [
      {id: Failed-Cell-List, value: [{pLMNidentity: 00F110, cell-ID: 0x101}]},
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 1}}},
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 1}}}]}}}}
  - expect: {node: cbc, event: send, message: ErrorIndication, ies: {Cause: 18}}
  - expect_no: {node: cbc, event: alarm, for: 100ms}
  - send: {from: mme-a, to: cbc, value: {initiatingMessage: {procedureCode: PWS-Failure-Indication, value: {protocolIEs: [
      {id: Failed-Cell-List, value: [{pLMNidentity: 00F110, cell-ID: 0x101}]},
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 1}}},
      {id: 999, criticality: notify, value: "00"}]}}}}
  - expect:
      node: cbc
      event: send
      message: ErrorIndication
      ies:
        Cause: 17
        Criticality-Diagnostics:
          iE-CriticalityDiagnostics: [{iECriticality: notify, iE-ID: 999, typeOfError: not-understood}]
  - expect: {node: cbc, event: alarm, cell: cell-11}
  - send: {from: mme-a, to: cbc, value: {initiatingMessage: {procedureCode: PWS-Failure-Indication, value: {protocolIEs: [
      {id: Failed-Cell-List, value: [{pLMNidentity: 00F110, cell-ID: 0x102}]},
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 1}}},
      {id: 999, criticality: ignore, value: "00"}]}}}}
  - expect: {node: cbc, event: alarm, cell: cell-12}
  - expect_no: {node: cbc, event: send, for: 100ms}
