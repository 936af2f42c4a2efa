name: "TS 36.413 10.3.4.2: reject, in a Reset"
description: >-
  Either end answers it with an Error Indication, and does not acknowledge it.
accept: {clause: TS 36.413 10.3.4.2, roles: [mme, enb]}

network: ../networks/site.yaml

steps:
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: Reset, value: {protocolIEs: [
      {id: Cause, value: {misc: om-intervention}},
      {id: ResetType, value: {s1-Interface: reset-all}},
      {id: 999, criticality: reject, value: "00"}]}}}}
  - expect:
      node: mme-a
      event: send
      message: ErrorIndication
      cause: abstract-syntax-error-reject
      ies:
        CriticalityDiagnostics:
          procedureCode: 14
          triggeringMessage: initiating-message
          procedureCriticality: reject
          iEsCriticalityDiagnostics: [{iECriticality: reject, iE-ID: 999, typeOfError: not-understood}]
      choice: [cause]
  - expect_no: {node: mme-a, event: send, for: 100ms}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: Reset, value: {protocolIEs: [
      {id: Cause, value: {misc: om-intervention}},
      {id: ResetType, value: {s1-Interface: reset-all}},
      {id: 999, criticality: reject, value: "00"}]}}}}
  - expect:
      node: enb-1
      event: send
      message: ErrorIndication
      cause: abstract-syntax-error-reject
      ies:
        CriticalityDiagnostics:
          procedureCode: 14
          triggeringMessage: initiating-message
          procedureCriticality: reject
          iEsCriticalityDiagnostics: [{iECriticality: reject, iE-ID: 999, typeOfError: not-understood}]
      choice: [cause]
  - expect_no: {node: enb-1, event: send, for: 100ms}
