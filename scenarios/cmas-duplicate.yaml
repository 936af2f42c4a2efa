name: CMAS alert, sent twice
description: >-
  A handset joins three SIB12 segments and shows the alert. When the same
  identifier and serial number come again, it stays quiet.

network:
  mmes:
    - name: mme-a
  enbs:
    - name: enb-1
      radio: {segment_size: 30}
      cells:
        - {name: centre, tac: 1}
  ues:
    - {name: ue-1, cell: centre}

warnings:
  smoke:
    message_id: 4375
    serial: 0x4010
    language: en
    text: Smoke from a factory fire. Close doors and windows.
    repeat: 5s

steps:
  - warn: smoke
  - expect: {node: ue-1, event: sib12, segment: 2, last: true}
  - expect: {node: ue-1, event: alert, kind: cmas, text: Smoke from a factory fire. Close doors and windows.}
  - wait: 10s
  - warn: smoke
  - expect: {node: centre, event: broadcast_start, sib: 12}
  - expect: {node: ue-1, event: duplicate}
  - expect_no: {event: alert}
