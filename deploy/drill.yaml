name: Failover drill
description: mme-a falls silent, so the CBC turns to mme-b. Every UE is alerted once, and the lab is left as it was.

network: network.yaml

warnings:
  drill: {message_id: 4381, language: en, text: This is an exercise., repeat: 5s, broadcasts: 0, report: true}

steps:
  - fault: {node: mme-a, kind: silent}
  - warn: drill
  - expect: {node: cbc, event: timeout, peer: mme-a}
  - expect: {node: cbc, event: accepted, peer: mme-b}
  - expect: {event: alert, message_id: 4381, count: 4}
  - expect_no: {event: alert, message_id: 4381, for: 2s}
  - heal: mme-a
  - kill: drill
  - expect: {event: broadcast_end, message_id: 4381, reason: killed, count: 4}
