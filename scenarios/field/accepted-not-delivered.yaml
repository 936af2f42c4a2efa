name: Accepted, and no cell broadcasts
description: >-
  The MME accepts and its only eNB fails. The trace, the CBC and the summary all say that nothing
  was delivered.

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 5, report: true}

steps:
  - fault: {node: enb-1, kind: refuse}
  - warn: flood
  - expect: {node: cbc, event: accepted, cause: message-accepted}
  - expect: {node: mme-a, event: trace, asked: 1, answered: 1, failed: 1}
  - expect: {node: cbc, event: confirmed, cells: 0, failed_enbs: [enb-1]}
  - expect_no: {event: broadcast_start, for: 500ms}
