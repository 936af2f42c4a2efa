name: A whole country
description: >-
  20,000 eNBs and a million handsets get a tsunami warning while the first MME
  of the northern pool is silent.

network:
  cbc: {response_timeout: 1s}
  mmes:
    - {name: north-a, pool: north}
    - {name: north-b, pool: north}
    - {name: south-a, pool: south}
    - {name: south-b, pool: south}
  fleets:
    - {name: north, enbs: 10000, ues_per_cell: 17, mmes: [north-a, north-b], bounds: [[40.2, -8.7], [41.9, -7.0]]}
    - {name: south, enbs: 10000, ues_per_cell: 17, mmes: [south-a, south-b], bounds: [[37.2, -8.8], [40.2, -7.4]]}

warnings:
  tsunami:
    type: tsunami
    language: en
    text: Tsunami on its way. Get away from beaches, harbours and river mouths, and climb as high as you can.
    repeat: 20s
    broadcasts: 2

steps:
  - fault: {node: north-a, kind: silent}
  - warn: tsunami
  - expect: {node: cbc, event: accepted, peer: south-a, within: 1s}
  - expect: {node: cbc, event: accepted, peer: north-b, within: 2s}
  - expect: {node: north-b, event: trace, asked: 10000, answered: 10000, failed: 0}
  - wait: 45s
