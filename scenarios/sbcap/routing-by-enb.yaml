name: "TS 29.168 4.3.3.2: a Global eNB ID chooses one eNB"
description: >-
  If that eNB is not connected, which the standard leaves open, the MME refuses with cause 2.
accept: {clause: TS 29.168 4.3.3.2, roles: [mme], needs: [restoration]}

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
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 2}}}]}}}}
  - expect:
      node: mme-a
      event: send
      message: WriteReplaceWarningResponse
      protocol: sbcap
      ies: {Cause: 0, Unknown-Tracking-Area-List: absent}
  - expect: {node: enb-2, event: recv, message: WriteReplaceWarningRequest}
  - expect_no: {event: recv, message: WriteReplaceWarningRequest, protocol: s1ap, for: 200ms}
  - send: {from: cbc, to: mme-a, value: {initiatingMessage: {procedureCode: Write-Replace-Warning, value: {protocolIEs: [
      {id: Message-Identifier, value: 4371},
      {id: Serial-Number, value: 0x4020},
      {id: Repetition-Period, value: 1},
      {id: Number-of-Broadcasts-Requested, value: 1},
      {id: Data-Coding-Scheme, value: 0x01},
      {id: Warning-Message-Content, value: *page},
      {id: Concurrent-Warning-Message-Indicator, value: "true"},
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 9}}}]}}}}
  - expect: {node: mme-a, event: send, message: WriteReplaceWarningResponse, protocol: sbcap, ies: {Cause: 2}, choice: all}
  - expect_no: {node: mme-a, event: send, protocol: s1ap, for: 200ms}
