name: "TS 29.168 4.5: undecodable messages and unknown procedures"
description: >-
  Either end answers the first with cause 13, and the second by its criticality. A faulty Error
  Indication is never answered.
accept: {clause: TS 29.168 4.5, roles: [mme]}

network: ../networks/town.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10}

steps:
  # A Repetition Period outside its range. The standard only recommends an answer.
  - send: {from: cbc, to: mme-a, value: {initiatingMessage: {procedureCode: Write-Replace-Warning, value: {protocolIEs: [
      {id: Message-Identifier, value: 4371},
      {id: Serial-Number, value: 0x4020},
      {id: Repetition-Period, value: {_raw: "ffff"}},
      {id: Number-of-Broadcasts-Requested, value: 1}]}}}}
  - expect: {node: mme-a, event: send, message: ErrorIndication, ies: {Cause: 13}, clause: TS 29.168 4.5.2, choice: all}
  - send: {from: cbc, to: mme-a, hex: "00c80003000000"}
  - expect:
      node: mme-a
      event: send
      message: ErrorIndication
      ies:
        Cause: 16
        Criticality-Diagnostics: {procedureCode: 200, triggeringMessage: initiating-message, procedureCriticality: reject}
      clause: TS 29.168 4.5.3.4.1
      choice: [Cause]
  - send: {from: cbc, to: mme-a, hex: "00c88003000000"}
  - expect:
      node: mme-a
      event: send
      message: ErrorIndication
      ies:
        Cause: 17
        Criticality-Diagnostics: {procedureCode: 200, triggeringMessage: initiating-message, procedureCriticality: notify}
      clause: TS 29.168 4.5.3.4.1
      choice: [Cause]
  - send: {from: cbc, to: mme-a, hex: "00c84003000000"}
  - expect: {node: mme-a, event: protocol_error}
  - expect_no: {node: mme-a, event: send, for: 200ms, clause: TS 29.168 4.5.3.4.1}
  - send: {from: cbc, to: mme-a, hex: "0002400800000100"}
  - expect: {node: mme-a, event: protocol_error}
  - expect_no: {node: mme-a, event: send, for: 200ms, clause: TS 29.168 4.5.5}
  - send: {from: mme-a, to: cbc, hex: "2000001400000300050002"}
  - expect: {node: cbc, event: send, message: ErrorIndication, ies: {Cause: 13}, clause: TS 29.168 4.5.2, choice: all}
  - send: {from: mme-a, to: cbc, hex: "00c80003000000"}
  - expect:
      node: cbc
      event: send
      message: ErrorIndication
      ies:
        Cause: 16
        Criticality-Diagnostics: {procedureCode: 200, triggeringMessage: initiating-message, procedureCriticality: reject}
      clause: TS 29.168 4.5.3.4.1
      choice: [Cause]
  - send: {from: mme-a, to: cbc, hex: "00c88003000000"}
  - expect:
      node: cbc
      event: send
      message: ErrorIndication
      ies:
        Cause: 17
        Criticality-Diagnostics: {procedureCode: 200, triggeringMessage: initiating-message, procedureCriticality: notify}
      clause: TS 29.168 4.5.3.4.1
      choice: [Cause]
  - send: {from: mme-a, to: cbc, hex: "00c84003000000"}
  - expect: {node: cbc, event: protocol_error}
  - expect_no: {node: cbc, event: send, for: 200ms, clause: TS 29.168 4.5.3.4.1}
  - send: {from: mme-a, to: cbc, hex: "0002400800000100"}
  - expect: {node: cbc, event: protocol_error}
  - expect_no: {node: cbc, event: send, for: 200ms, clause: TS 29.168 4.5.5}
  - warn: flood
  - expect: {node: cbc, event: accepted, clause: TS 29.168 4.3.3.2}
