name: "TS 29.168 4.5: notify and ignore, in a request"
description: >-
  The request is carried out. Its response reports the first kind of IE and not the second.
accept: {clause: TS 29.168 4.5.3.4.3, roles: [mme]}

network: ../networks/town.yaml

steps:
  - send: {from: cbc, to: mme-a, value: {initiatingMessage: {procedureCode: Write-Replace-Warning, value: {protocolIEs: [
      {id: Message-Identifier, value: 4371},
      {id: Serial-Number, value: 0x4010},
      {id: Repetition-Period, value: 1},
      {id: Number-of-Broadcasts-Requested, value: 1},
      {id: Data-Coding-Scheme, value: 0x01},
      {id: Warning-Message-Content, value: &page "01d4f29cde68341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d10004"},
      {id: Concurrent-Warning-Message-Indicator, value: "true"},
      {id: 999, criticality: notify, value: "00"},
      {id: 998, criticality: ignore, value: "00"}]}}}}
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningResponse
      ies:
        Cause: 0
        Criticality-Diagnostics:
          iE-CriticalityDiagnostics: [{iECriticality: notify, iE-ID: 999, typeOfError: not-understood}]
  - expect: {node: ue-11, event: alert, text: Test}
  - send: {from: cbc, to: mme-a, value: {initiatingMessage: {procedureCode: Stop-Warning, value: {protocolIEs: [
      {id: Message-Identifier, value: 4371},
      {id: Serial-Number, value: 0x4010},
      {id: 999, criticality: ignore, value: "00"}]}}}}
  - expect: {node: cbc, event: recv, message: StopWarningResponse, ies: {Cause: 0, Criticality-Diagnostics: absent}}
  - expect: {node: cell-11, event: broadcast_end, reason: killed}
  - expect_no: {event: send, message: ErrorIndication, for: 100ms}
