name: "TS 29.168 4.5: a request without identifier or serial number"
description: >-
  No response can be filled in, so the MME sends an Error Indication.
accept: {clause: TS 29.168 4.5.3.5, roles: [mme]}

network: ../networks/town.yaml

steps:
  - send: {from: cbc, to: mme-a, value: {initiatingMessage: {procedureCode: Write-Replace-Warning, value: {protocolIEs: [
      {id: Serial-Number, value: 0x4010},
      {id: Repetition-Period, value: 1},
      {id: Number-of-Broadcasts-Requested, value: 1}]}}}}
  - expect:
      node: mme-a
      event: send
      message: ErrorIndication
      ies:
        Cause: 16
        Criticality-Diagnostics:
          procedureCode: 0
          triggeringMessage: initiating-message
          procedureCriticality: reject
          iE-CriticalityDiagnostics: [{iECriticality: reject, iE-ID: 5, typeOfError: missing}]
      choice: [Cause]
  - expect_no: {node: mme-a, event: send, for: 100ms}
  - send: {from: cbc, to: mme-a, value: {initiatingMessage: {procedureCode: Stop-Warning, value: {protocolIEs: [
      {id: Message-Identifier, value: 4371}]}}}}
  - expect:
      node: mme-a
      event: send
      message: ErrorIndication
      ies:
        Cause: 16
        Criticality-Diagnostics:
          procedureCode: 1
          triggeringMessage: initiating-message
          procedureCriticality: reject
          iE-CriticalityDiagnostics: [{iECriticality: reject, iE-ID: 11, typeOfError: missing}]
      choice: [Cause]
  - expect_no: {node: mme-a, event: send, for: 100ms}
