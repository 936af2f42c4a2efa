name: Indications with IEs out of order, and with padded cells
description: >-
  A strict CBC refuses them and names the remedy. A tolerant one logs each fault, and then acts on
  the message.

network:
  cbc: {tolerate: [ie_order, alignment]}
  cbcs: [{name: strict}]
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, id: 1, cells: [{name: cell-1, id: 1}, {name: cell-2, id: 2}]}]

warnings:
  drill: {message_id: 4371, serial: 0x4010, text: Drill., broadcasts: 0}

steps:
  - warn: drill
  - expect: {node: cbc, event: accepted}
  - send: {from: mme-a, to: strict, hex: &restart "00054028000003001f000800000000f1100001001c00080000f11000000010001e0009000000f11000001010"}
  - expect: {node: strict, event: protocol_error, reason: "set `tolerate: [ie_order]`"}
  - expect: {node: strict, event: send, message: ErrorIndication}
  - send: {from: mme-a, to: cbc, hex: *restart}
  - expect: {node: cbc, event: protocol_error, reason: "is out of order; tolerated (ie_order)"}
  - expect: {node: cbc, event: reload, cells: 1}
  - send: {from: mme-a, to: cbc, hex: "00034026000003000500021113000b00024010001700134000010000f110000010100000f11000001020"}
  - expect: {node: cbc, event: protocol_error, reason: "tolerated (alignment)"}
  - expect: {node: cbc, event: confirmed, cells: 2}
  - expect_no: {node: cbc, event: send, message: ErrorIndication, for: 100ms}
