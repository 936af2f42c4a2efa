name: An MME comes back
description: >-
  Its eNBs and the CBC connect again, and the warning that was given meanwhile goes out.

network: ../networks/town.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 5, report: true}

steps:
  - fault: {node: mme-a, kind: down}
  - expect: {node: cbc, event: alarm, kind: link_down}
  - expect: {event: link_down, protocol: s1ap, peer: mme-a, count: 3}
  - warn: flood
  - expect: {node: cbc, event: undelivered, reason: link is down}
  - heal: mme-a
  - expect: {event: recv, message: S1SetupResponse, count: 3}
  - expect: {node: cbc, event: accepted, warning: flood}
  - expect: {event: alert, count: 4}
