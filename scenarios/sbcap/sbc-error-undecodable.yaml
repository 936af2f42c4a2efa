name: "TS 29.168 4.5: undecodable messages and unknown procedures"
description: >-
  Either end answers the first with cause 13, and the second by its criticality. A faulty Error
  Indication is never answered.

network: ../networks/town.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10}

steps:
  - send: {from: cbc, to: mme-a, hex: "0000001b00000400050002"}
  - expect: {node: mme-a, event: send, message: ErrorIndication, ies: {Cause: 13}}
  - send: {from: cbc, to: mme-a, hex: "00c80003000000"}
  - expect:
      node: mme-a
      event: send
      message: ErrorIndication
      ies:
        Cause: 16
        Criticality-Diagnostics: {procedureCode: 200, triggeringMessage: initiating-message, procedureCriticality: reject}
  - send: {from: cbc, to: mme-a, hex: "00c88003000000"}
  - expect:
      node: mme-a
      event: send
      message: ErrorIndication
      ies:
        Cause: 17
        Criticality-Diagnostics: {procedureCode: 200, triggeringMessage: initiating-message, procedureCriticality: notify}
  - send: {from: cbc, to: mme-a, hex: "00c84003000000"}
  - send: {from: cbc, to: mme-a, hex: "0002400800000100"}
  - expect: {node: mme-a, event: protocol_error, count: 2}
  - expect_no: {node: mme-a, event: send, for: 200ms}
  - send: {from: mme-a, to: cbc, hex: "2000001400000300050002"}
  - expect: {node: cbc, event: send, message: ErrorIndication, ies: {Cause: 13}}
  - send: {from: mme-a, to: cbc, hex: "00c80003000000"}
  - expect:
      node: cbc
      event: send
      message: ErrorIndication
      ies:
        Cause: 16
        Criticality-Diagnostics: {procedureCode: 200, triggeringMessage: initiating-message, procedureCriticality: reject}
  - send: {from: mme-a, to: cbc, hex: "00c88003000000"}
  - expect:
      node: cbc
      event: send
      message: ErrorIndication
      ies:
        Cause: 17
        Criticality-Diagnostics: {procedureCode: 200, triggeringMessage: initiating-message, procedureCriticality: notify}
  - send: {from: mme-a, to: cbc, hex: "00c84003000000"}
  - send: {from: mme-a, to: cbc, hex: "0002400800000100"}
  - expect: {node: cbc, event: protocol_error, count: 2}
  - expect_no: {node: cbc, event: send, for: 200ms}
  - warn: flood
  - expect: {node: cbc, event: accepted}
