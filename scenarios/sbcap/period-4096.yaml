name: "TS 29.168 4.4.5: a Repetition Period of 4096"
description: >-
  The MME passes an old CBC's 4096 on as 4095. Our CBC sends 4096 s as an Extended Repetition
  Period.
accept: {clause: TS 29.168 4.4.5, roles: [mme]}

network: ../networks/site.yaml

warnings:
  rare: {message_id: 4371, serial: 0x4020, text: Flood., repeat: 4096s, broadcasts: 10}

steps:
  - send: {from: cbc, to: mme-a, value: {initiatingMessage: {procedureCode: Write-Replace-Warning, value: {protocolIEs: [
      {id: Message-Identifier, value: 4371},
      {id: Serial-Number, value: 0x4010},
      {id: Repetition-Period, value: 4096},
      {id: Number-of-Broadcasts-Requested, value: 1},
      {id: Data-Coding-Scheme, value: 0x01},
      {id: Warning-Message-Content, value: &page "01d4f29cde68341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d10004"},
      {id: Concurrent-Warning-Message-Indicator, value: "true"}]}}}}
  - expect:
      node: enb-1
      event: recv
      message: WriteReplaceWarningRequest
      ies: {RepetitionPeriod: 4095, ExtendedRepetitionPeriod: absent}
  - expect: {node: cell-1, event: broadcast_start, repeat_ms: 4095000}
  - warn: rare
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      ies: {Repetition-Period: 4095, Extended-Repetition-Period: 4096}
  - expect:
      node: enb-1
      event: recv
      message: WriteReplaceWarningRequest
      serial: 0x4020
      ies: {ExtendedRepetitionPeriod: 4096}
      clause: TS 29.168 4.3.3.2
  - expect: {node: cell-1, event: broadcast_start, repeat_ms: 4096000, clause: TS 29.168 4.3.3.2}
