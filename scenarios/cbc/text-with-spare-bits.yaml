name: "TS 23.038 6.1.2.2: seven spare bits in the last octet"
description: >-
  Seven characters leave seven bits of their last octet free. Padded with zeros, those would read
  as one more character, an @.

accept: {clause: TS 23.038 6.1.2.2, roles: [cbc]}

network: ../networks/town.yaml

warnings:
  leave:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Go now.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-21]}

steps:
  - warn: leave
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest}
  - expect: {event: alert, text: Go now., count: 2}
