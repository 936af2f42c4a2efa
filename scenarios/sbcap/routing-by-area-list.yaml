name: "TS 29.168 4.3.3.2: the Warning Area List does not route"
description: >-
  Without a List of TAIs every eNB gets the request. With one, only its eNBs do, whatever cells
  are listed.
accept: {clause: TS 29.168 4.3.3.2, roles: [mme]}

network: ../networks/town.yaml

steps:
  - send: {from: cbc, to: mme-a, value: {initiatingMessage: {procedureCode: Write-Replace-Warning, value: {protocolIEs: [
      {id: Message-Identifier, value: 4371},
      {id: Serial-Number, value: 0x4010},
      {id: Warning-Area-List, value: {cell-ID-List: [{pLMNidentity: 00F110, cell-ID: 0x201}]}},
      {id: Repetition-Period, value: 1},
      {id: Number-of-Broadcasts-Requested, value: 1},
      {id: Data-Coding-Scheme, value: 0x01},
      {id: Warning-Message-Content, value: &page "01d4f29cde68341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d10004"},
      {id: Concurrent-Warning-Message-Indicator, value: "true"}]}}}}
  - expect:
      node: mme-a
      event: send
      message: WriteReplaceWarningResponse
      protocol: sbcap
      ies: {Cause: 0, Unknown-Tracking-Area-List: absent}
  - expect: {node: enb-1, event: recv, message: WriteReplaceWarningRequest}
  - expect: {node: enb-2, event: recv, message: WriteReplaceWarningRequest}
  - expect: {node: enb-3, event: recv, message: WriteReplaceWarningRequest}
  - expect: {node: mme-a, event: trace, asked: 3, answered: 3}
  - expect: {node: cell-21, event: broadcast_start}
  - expect_no: {event: broadcast_start, for: 200ms}
  - send: {from: cbc, to: mme-a, value: {initiatingMessage: {procedureCode: Write-Replace-Warning, value: {protocolIEs: [
      {id: Message-Identifier, value: 4371},
      {id: Serial-Number, value: 0x4020},
      {id: List-of-TAIs, value: [{tai: {pLMNidentity: 00F110, tAC: 1}}]},
      {id: Warning-Area-List, value: {cell-ID-List: [{pLMNidentity: 00F110, cell-ID: 0x101}, {pLMNidentity: 00F110, cell-ID: 0x201}]}},
      {id: Repetition-Period, value: 1},
      {id: Number-of-Broadcasts-Requested, value: 1},
      {id: Data-Coding-Scheme, value: 0x01},
      {id: Warning-Message-Content, value: *page},
      {id: Concurrent-Warning-Message-Indicator, value: "true"}]}}}}
  - expect:
      node: mme-a
      event: send
      message: WriteReplaceWarningResponse
      protocol: sbcap
      ies: {Cause: 0, Unknown-Tracking-Area-List: absent}
  - expect:
      node: enb-1
      event: recv
      message: WriteReplaceWarningRequest
      ies: {WarningAreaList: {cellIDList: [{cell-ID: 0x101}, {cell-ID: 0x201}]}}
  - expect: {node: mme-a, event: trace, asked: 1}
  - expect: {node: cell-11, event: broadcast_start}
  - expect_no: {event: broadcast_start, for: 200ms}
  - expect_no: {node: enb-2, event: recv, message: WriteReplaceWarningRequest, for: 200ms}
