name: An MME without SBc-AP
description: >-
  The CBC neither dials it nor misses it, and sends the warning through its pool mate.

network:
  cbc: {response_timeout: 500ms}
  mmes: [{name: mme-a, pool: main, sbc_port: none}, {name: mme-b, pool: main}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}]

warnings:
  drill: {message_id: 4371, text: Drill.}

steps:
  - warn: drill
  - expect: {node: cbc, event: accepted, peer: mme-b}
  - expect: {node: cell-1, event: broadcast_start}
  - expect_no: {node: cbc, peer: mme-a, for: 1s}
