name: Drill across shards
description: One test warning goes to every cell. The summary counts the UEs of all shards.

network: network.yaml

warnings:
  drill: {message_id: 4381, language: en, text: This is a drill., repeat: 2s, broadcasts: 0, report: true}

steps:
  - warn: drill
  - expect: {node: cbc, event: accepted}
  - wait: 6s
  - kill: drill
