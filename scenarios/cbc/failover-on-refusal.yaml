name: "TS 23.041 9.1.3.4.2: a refusal goes to the pool mate"
description: >-
  An overloaded MME refuses. The next one is asked at once.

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

steps:
  - fault: {node: mme-a, kind: refuse, cause: mme-capacity-exceeded}
  - warn: flood
  - expect: {node: cbc, event: send, peer: mme-a, message: WriteReplaceWarningRequest}
  - expect: {node: cbc, event: refused, peer: mme-a, cause: mme-capacity-exceeded}
  # No standard says that a refusal must go to the mate.
  - expect: {node: cbc, event: send, peer: mme-b, message: WriteReplaceWarningRequest, choice: all}
  - expect: {node: cbc, event: accepted, peer: mme-b, within: 300ms}
  - expect: {event: alert, count: 2, choice: all}
  - expect_no: {node: cbc, event: undelivered, for: 100ms}
