name: "TS 23.041 9.1.3.4.3: failover of a stop"
description: >-
  The MME that started the alert does not answer its stop. The pool mate gets the same bytes.

accept: {clause: TS 23.041 9.1.3.4.3, roles: [cbc]}

network: ../networks/town-pool.yaml

warnings:
  flood:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 0
    area: {cells: [cell-11, cell-21]}

steps:
  - warn: flood
  - expect: {node: ue-11, event: alert}
  - expect: {node: ue-21, event: alert}
  - fault: {node: mme-a, kind: silent}
  - kill: flood
  - expect:
      node: mme-a
      event: recv
      peer: cbc
      hex: &stop "00010037000004000500021113000b00024100 000e000e00010000f11000010000f1100002 000f40120000010000f1100000101000f11000002010"
  - expect: {node: cbc, event: timeout, peer: mme-a, request: stop, within: 1200ms}
  - expect: {node: mme-b, event: recv, peer: cbc, hex: *stop, within: 1300ms}
  - expect: {node: cbc, event: accepted, peer: mme-b, request: stop}
  - expect: {node: cell-11, event: broadcast_end, reason: killed}
  - expect: {node: cell-21, event: broadcast_end, reason: killed}
  - expect: {node: ue-11, event: sib1, scheduled: []}
  - power_on: newcomer
  - expect: {node: newcomer, event: sib1, scheduled: []}
  - expect_no: {event: sib12, for: 1s}
