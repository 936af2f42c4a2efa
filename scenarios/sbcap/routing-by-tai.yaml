name: "TS 29.168 4.3.3.2: the List of TAIs only chooses eNBs"
description: >-
  Without a Warning Area List, a chosen eNB broadcasts in all its cells, those of other tracking
  areas too.
accept: {clause: TS 29.168 4.3.3.2, roles: [mme]}

network: ../networks/site.yaml

steps:
  - send: {from: cbc, to: mme-a, value: {initiatingMessage: {procedureCode: Write-Replace-Warning, value: {protocolIEs: [
      {id: Message-Identifier, value: 4371},
      {id: Serial-Number, value: 0x4010},
      {id: List-of-TAIs, value: [{tai: {pLMNidentity: 00F110, tAC: 2}}]},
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
  - expect:
      node: enb-1
      event: recv
      message: WriteReplaceWarningRequest
      ies: {WarningAreaList: absent}
      choice: [WarningAreaList]
  - expect: {event: broadcast_start, count: 3, choice: all}
