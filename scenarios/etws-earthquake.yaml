name: Earthquake warning
description: >-
  An ETWS primary notification and its text reach the coast, and not the
  tracking area inland.

network:
  mmes:
    - name: mme-a
  enbs:
    - name: enb-1
      cells:
        - {name: coast, tac: 1}
        - {name: inland, tac: 2}
  ues:
    - {name: ue-1, cell: coast, imsi: "001010123456789"}
    - {name: ue-2, cell: inland}

warnings:
  quake:
    type: earthquake
    language: en
    text: >-
      Earthquake. Strong tremors will reach you in a few seconds. Get down,
      protect your head and stay clear of glass. Once the ground is still, move
      away from the shore and do not use lifts. Aftershocks are likely for days.
    repeat: 10s
    broadcasts: 2
    area: {tacs: [1]}

steps:
  - warn: quake
  - expect: {node: ue-1, event: alert, kind: primary, type: earthquake, within: 4s}
  - expect: {node: ue-1, event: alert, kind: secondary}
  - expect: {node: coast, event: broadcast_end, sib: 11, broadcasts: 2, reason: done, within: 21s}
  - expect_no: {event: alert, for: 5s}
