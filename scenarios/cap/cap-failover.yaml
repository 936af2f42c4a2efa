name: "CAP: START-13 from its real beginning"
description: >-
  An alert comes in while the first MME is silent. The CBC times out and raises an alarm, the pool
  mate accepts, and the handset alerts.

network: ../networks/valley.yaml

steps:
  - fault: {node: mme-a, kind: silent}
  - cap: alerts/river.xml
  - expect: {node: cbc, event: timeout, peer: mme-a, warning: river/1, within: 1200ms}
  - expect: {node: cbc, event: alarm, kind: mme_timeout, peer: mme-a}
  - expect: {node: cbc, event: accepted, peer: mme-b, warning: river/1, within: 1300ms}
  - expect: {node: on-the-bank, event: alert, text: The river is over its banks. Go uphill now., within: 2500ms}
