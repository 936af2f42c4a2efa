name: "CAP: two ETWS infos for two areas"
description: >-
  An ETWS warning replaces another only in the cells that both cover (TS 36.413 8.12.1.2).

network: ../networks/valley.yaml

steps:
  - cap: alerts/two-coasts.xml
  - expect: {node: on-the-bank, event: alert, kind: primary}
  - expect: {node: hiker, event: alert, kind: primary}
  - expect: {node: on-the-bank, event: alert, text: 3 m wave at the river.}
  - expect: {node: hiker, event: alert, text: 10 m wave at the hills.}
