name: CAP with a namespace prefix and empty references
description: >-
  It is read like any other alert.

network: ../networks/valley.yaml

steps:
  - cap: alerts/prefixed.xml
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      ies: {Message-Identifier: 4371, Warning-Area-List: {cell-ID-List: [{cell-ID: 0x101}]}}
  - expect: {node: on-the-bank, event: alert, text: The river is over its banks. Go uphill now.}
  - expect_no: {node: cbc, event: refused, for: 100ms}
