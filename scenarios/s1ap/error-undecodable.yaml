name: "TS 36.413 10.2: undecodable messages"
description: >-
  A message of any class that cannot be decoded gets an Error Indication with
  transfer-syntax-error, and nothing else happens.
accept: {clause: TS 36.413 10.2, roles: [mme, enb]}

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10}

steps:
  # An S1 Setup Request that ends inside its first IE.
  - send: {from: enb-1, to: mme-a, hex: "0011002a000004003b00080000f1"}
  - expect: {node: mme-a, event: send, message: ErrorIndication, cause: transfer-syntax-error, choice: all}

  # A Write-Replace Warning Request with a Repetition Period of 65535, outside its range.
  - send: {from: mme-a, to: enb-1, hex: "0024001b000004006f0002111300700002401000720002ffff007300020001"}
  - expect: {node: enb-1, event: send, message: ErrorIndication, cause: transfer-syntax-error, choice: all}

  # A PWS Failure Indication and a Kill Response, both cut short.
  - send: {from: enb-1, to: mme-a, hex: "0033401b00000200de"}
  - expect: {node: mme-a, event: send, message: ErrorIndication, cause: transfer-syntax-error, choice: all}
  - send: {from: enb-1, to: mme-a, hex: "202b000f000002006f00"}
  - expect: {node: mme-a, event: send, message: ErrorIndication, cause: transfer-syntax-error, choice: all}

  # A type of message that does not exist. Only here is the answer a "shall".
  - send: {from: enb-1, to: mme-a, hex: "60240003000000"}
  - expect:
      node: mme-a
      event: send
      message: ErrorIndication
      cause: transfer-syntax-error
      clause: TS 36.413 10.3.4.1A
      choice: [cause]
  - send: {from: mme-a, to: enb-1, hex: "60240003000000"}
  - expect:
      node: enb-1
      event: send
      message: ErrorIndication
      cause: transfer-syntax-error
      clause: TS 36.413 10.3.4.1A
      choice: [cause]
  - expect_no: {event: link_down, for: 100ms}
  - expect_no: {event: send, message: WriteReplaceWarningResponse, for: 100ms}
  - warn: flood
  - expect: {node: ue-1, event: alert, clause: TS 29.168 4.3.3.2}
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      clause: TS 36.413 8.12.1.2
      ies:
        BroadcastCompletedAreaList:
          cellID-Broadcast: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
