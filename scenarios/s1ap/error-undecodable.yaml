name: "TS 36.413 10.2: undecodable messages"
description: >-
  A message of any class that cannot be decoded gets an Error Indication with
  transfer-syntax-error, and nothing else happens.

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10}

steps:
  # An S1 Setup Request that ends inside its first IE.
  - send: {from: enb-1, to: mme-a, hex: "0011002a000004003b00080000f1"}
  - expect: {node: mme-a, event: send, message: ErrorIndication, cause: transfer-syntax-error}

  # A Write-Replace Warning Request with a Repetition Period of 65535, outside its range.
  - send: {from: mme-a, to: enb-1, hex: "0024001b000004006f0002111300700002401000720002ffff007300020001"}
  - expect: {node: enb-1, event: send, message: ErrorIndication, cause: transfer-syntax-error}

  # A PWS Failure Indication and a Kill Response, both cut short.
  - send: {from: enb-1, to: mme-a, hex: "0033401b00000200de"}
  - expect: {node: mme-a, event: send, message: ErrorIndication, cause: transfer-syntax-error}
  - send: {from: enb-1, to: mme-a, hex: "202b000f000002006f00"}
  - expect: {node: mme-a, event: send, message: ErrorIndication, cause: transfer-syntax-error}

  # A type of message that does not exist (10.3.4.1A).
  - send: {from: mme-a, to: enb-1, hex: "60240003000000"}
  - expect: {node: enb-1, event: send, message: ErrorIndication, cause: transfer-syntax-error}
  - expect_no: {event: link_down, for: 100ms}
  - expect_no: {event: send, message: WriteReplaceWarningResponse, for: 100ms}
  - warn: flood
  - expect: {node: ue-1, event: alert}
