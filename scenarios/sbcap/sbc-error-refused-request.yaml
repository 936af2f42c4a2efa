name: "TS 29.168 4.5: a faulty request gets its own response"
description: >-
  An unknown or missing IE marked reject, and IEs out of order or repeated, give a cause other
  than 0. Nothing reaches an eNB.
accept: {clause: TS 29.168 4.5.3, roles: [mme]}

network: ../networks/town.yaml

steps:
  - send: {from: cbc, to: mme-a, value: {initiatingMessage: {procedureCode: Write-Replace-Warning, value: {protocolIEs: [
      {id: Message-Identifier, value: 4371},
      {id: Serial-Number, value: 0x4010},
      {id: Repetition-Period, value: 1},
      {id: Number-of-Broadcasts-Requested, value: 1},
      {id: Data-Coding-Scheme, value: 0x01},
      {id: Warning-Message-Content, value: &page "01d4f29cde68341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d10004"},
      {id: 999, criticality: reject, value: "00"}]}}}}
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningResponse
      message_id: 4371
      serial: 0x4010
      ies:
        Cause: 16
        Criticality-Diagnostics:
          iE-CriticalityDiagnostics: [{iECriticality: reject, iE-ID: 999, typeOfError: not-understood}]
      clause: TS 29.168 4.5.3.4.3
      choice: [Cause]
  - expect_no: {node: mme-a, event: send, protocol: s1ap, for: 100ms}
  - send: {from: cbc, to: mme-a, value: {initiatingMessage: {procedureCode: Write-Replace-Warning, value: {protocolIEs: [
      {id: Message-Identifier, value: 4371},
      {id: Serial-Number, value: 0x4010},
      {id: Number-of-Broadcasts-Requested, value: 1}]}}}}
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningResponse
      ies:
        Cause: 16
        Criticality-Diagnostics: {iE-CriticalityDiagnostics: [{iECriticality: reject, iE-ID: 10, typeOfError: missing}]}
      clause: TS 29.168 4.5.3.5
      choice: [Cause]
  - expect_no: {node: mme-a, event: send, protocol: s1ap, for: 100ms}
  - send: {from: cbc, to: mme-a, value: {initiatingMessage: {procedureCode: Write-Replace-Warning, value: {protocolIEs: [
      {id: Message-Identifier, value: 4371},
      {id: Serial-Number, value: 0x4010},
      {id: Repetition-Period, value: 1},
      {id: Number-of-Broadcasts-Requested, value: 1},
      {id: Data-Coding-Scheme, value: 0x01},
      {id: Warning-Message-Content, value: *page},
      {id: Concurrent-Warning-Message-Indicator, value: "true"},
      {id: Concurrent-Warning-Message-Indicator, value: "true"}]}}}}
  - expect: {node: cbc, event: recv, message: WriteReplaceWarningResponse, ies: {Cause: 18}, clause: TS 29.168 4.5.3.6}
  - expect_no: {node: mme-a, event: send, protocol: s1ap, for: 100ms}
  - send: {from: cbc, to: mme-a, value: {initiatingMessage: {procedureCode: Stop-Warning, value: {protocolIEs: [
      {id: Serial-Number, value: 0x4010},
      {id: Message-Identifier, value: 4371}]}}}}
  - expect: {node: cbc, event: recv, message: StopWarningResponse, ies: {Cause: 18}, clause: TS 29.168 4.5.3.6}
  - expect_no: {node: mme-a, event: send, protocol: s1ap, for: 100ms}
  - send: {from: cbc, to: mme-a, value: {initiatingMessage: {procedureCode: Stop-Warning, value: {protocolIEs: [
      {id: Message-Identifier, value: 4371},
      {id: Serial-Number, value: 0x4010},
      {id: 999, criticality: reject, value: "00"}]}}}}
  - expect:
      node: cbc
      event: recv
      message: StopWarningResponse
      ies:
        Cause: 16
        Criticality-Diagnostics:
          iE-CriticalityDiagnostics: [{iECriticality: reject, iE-ID: 999, typeOfError: not-understood}]
      clause: TS 29.168 4.5.3.4.3
      choice: [Cause]
  - expect_no: {node: mme-a, event: send, protocol: s1ap, for: 100ms}
