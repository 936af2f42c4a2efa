name: "TS 23.038 5: a text in UCS2"
description: >-
  A text that the 7-bit alphabet cannot hold arrives whole. If its scheme says that it begins with
  its language, it does.

accept: {clause: TS 23.038 5, roles: [cbc]}

network: ../networks/town.yaml

warnings:
  flood:
    message_id: 4384
    serial: 0x4100
    language: el
    text: Πλημμύρα. Ανεβείτε ψηλά.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-21]}

steps:
  - warn: flood
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest}
  - expect: {event: alert, text: Πλημμύρα. Ανεβείτε ψηλά., count: 2}
