name: "TS 23.041 9.1.3.4.2: no waiting for an MME whose link is down"
description: >-
  The CBC goes straight to the pool mate, also when the link breaks while a request is unanswered.

accept: {clause: TS 23.041 9.1.3.4.2, roles: [cbc]}

network: ../networks/town-pool.yaml

warnings:
  flood:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-21]}
  fire:
    message_id: 4375
    serial: 0x4200
    language: en
    text: Fire. Close the windows.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-21]}

steps:
  - fault: {node: mme-a, kind: silent}
  - warn: flood
  - expect: {node: mme-a, event: recv, message: WriteReplaceWarningRequest}
  - fault: {node: mme-a, kind: down}
  - expect: {node: cbc, event: send, peer: mme-b, message: WriteReplaceWarningRequest, serial: 0x4100, choice: all}
  - expect: {node: cbc, event: alarm, kind: link_down, peer: mme-a, within: 400ms}
  - expect: {node: cbc, event: accepted, peer: mme-b, warning: flood, within: 400ms}
  - warn: fire
  - expect: {node: cbc, event: accepted, peer: mme-b, warning: fire, within: 200ms}
  - expect: {node: ue-11, event: alert, text: Fire. Close the windows.}
  - expect_no: {node: cbc, event: timeout, for: 1s}
