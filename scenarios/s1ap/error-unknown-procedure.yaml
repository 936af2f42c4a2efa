name: "TS 36.413 10.3.4.1: an unknown procedure"
description: >-
  The criticality on the wire decides: reject and notify get an Error Indication, and ignore gets
  nothing.
accept: {clause: TS 36.413 10.3.4.1, roles: [mme, enb]}

network: ../networks/site.yaml

steps:
  - send: {from: mme-a, to: enb-1, hex: "00c80003000000"}
  - expect:
      node: enb-1
      event: send
      message: ErrorIndication
      cause: abstract-syntax-error-reject
      ies:
        CriticalityDiagnostics: {procedureCode: 200, triggeringMessage: initiating-message, procedureCriticality: reject}
      choice: [cause]
  - send: {from: mme-a, to: enb-1, hex: "00c88003000000"}
  - expect:
      node: enb-1
      event: send
      message: ErrorIndication
      cause: abstract-syntax-error-ignore-and-notify
      ies:
        CriticalityDiagnostics: {procedureCode: 200, triggeringMessage: initiating-message, procedureCriticality: notify}
      choice: [cause]
  - send: {from: mme-a, to: enb-1, hex: "00c84003000000"}
  - expect: {node: enb-1, event: protocol_error, reason: unknown}
  - expect_no: {node: enb-1, event: send, for: 200ms}
  - send: {from: enb-1, to: mme-a, hex: "00c80003000000"}
  - expect:
      node: mme-a
      event: send
      message: ErrorIndication
      cause: abstract-syntax-error-reject
      ies:
        CriticalityDiagnostics: {procedureCode: 200, triggeringMessage: initiating-message, procedureCriticality: reject}
      choice: [cause]
  - send: {from: enb-1, to: mme-a, hex: "00c88003000000"}
  - expect:
      node: mme-a
      event: send
      message: ErrorIndication
      cause: abstract-syntax-error-ignore-and-notify
      ies:
        CriticalityDiagnostics: {procedureCode: 200, triggeringMessage: initiating-message, procedureCriticality: notify}
      choice: [cause]
  - send: {from: enb-1, to: mme-a, hex: "00c84003000000"}
  - expect: {node: mme-a, event: protocol_error, reason: unknown}
  - expect_no: {node: mme-a, event: send, for: 200ms}
