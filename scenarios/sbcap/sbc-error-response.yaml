name: "TS 29.168 4.5: faulty responses"
description: >-
  One with an unknown IE marked reject counts as none, and is not answered. With notify it counts
  and gets an Error Indication; with ignore it just counts.

network: ../networks/town.yaml

warnings:
  first: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10}
  second: {message_id: 4371, serial: 0x4020, text: Flood., repeat: 2s, broadcasts: 10}
  third: {message_id: 4371, serial: 0x4030, text: Flood., repeat: 2s, broadcasts: 10}

steps:
  # The MME is silent, and the steps answer for it.
  - fault: {node: mme-a, kind: silent}
  - warn: first
  - expect: {node: mme-a, event: recv, message: WriteReplaceWarningRequest}
  - send: {from: mme-a, to: cbc, value: {successfulOutcome: {procedureCode: Write-Replace-Warning, value: {protocolIEs: [
      {id: Message-Identifier, value: 4371},
      {id: Serial-Number, value: 0x4010},
      {id: Cause, value: 0},
      {id: 999, criticality: reject, value: "00"}]}}}}
  - expect: {node: cbc, event: protocol_error}
  - expect: {node: cbc, event: timeout, warning: first}
  - expect_no: {node: cbc, event: send, for: 100ms}
  - warn: second
  - expect: {node: mme-a, event: recv, message: WriteReplaceWarningRequest}
  - send: {from: mme-a, to: cbc, value: {successfulOutcome: {procedureCode: Write-Replace-Warning, value: {protocolIEs: [
      {id: Message-Identifier, value: 4371},
      {id: Serial-Number, value: 0x4020},
      {id: Cause, value: 0},
      {id: 999, criticality: notify, value: "00"}]}}}}
  - expect: {node: cbc, event: accepted, warning: second}
  - expect:
      node: cbc
      event: send
      message: ErrorIndication
      ies:
        Cause: 17
        Criticality-Diagnostics: {procedureCode: 0, triggeringMessage: successful-outcome, procedureCriticality: reject}
  - warn: third
  - expect: {node: mme-a, event: recv, message: WriteReplaceWarningRequest}
  - send: {from: mme-a, to: cbc, value: {successfulOutcome: {procedureCode: Write-Replace-Warning, value: {protocolIEs: [
      {id: Message-Identifier, value: 4371},
      {id: Serial-Number, value: 0x4030},
      {id: Cause, value: 0},
      {id: 999, criticality: ignore, value: "00"}]}}}}
  - expect: {node: cbc, event: accepted, warning: third}
  - expect_no: {node: cbc, event: send, for: 100ms}
