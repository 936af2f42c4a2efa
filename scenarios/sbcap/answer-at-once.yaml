name: "TS 29.168 4.3.3.2: the MME does not wait for its eNBs"
description: >-
  It accepts a start and a stop while every eNB of the area is still silent.
accept: {clause: TS 29.168 4.3.3.2, roles: [mme]}

network: ../networks/town.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10, area: {tacs: [1]}}
  fire: {message_id: 4371, serial: 0x4020, text: Fire., repeat: 2s, broadcasts: 10, area: {tacs: [1]}}

steps:
  - fault: {node: enb-1, kind: slow, delay: 800ms}
  - warn: flood
  - expect: {node: cbc, event: accepted, within: 200ms, choice: [within]}
  - expect_no: {node: enb-1, event: send, for: 400ms}
  - expect: {node: mme-a, event: trace, asked: 1, answered: 1, failed: 0}
  - fault: {node: enb-1, kind: silent}
  - kill: flood
  - expect: {node: cbc, event: recv, message: StopWarningResponse, ies: {Cause: 0}, clause: TS 29.168 4.3.3A.2}
  - warn: fire
  - expect: {node: cbc, event: recv, message: WriteReplaceWarningResponse, ies: {Cause: 0}}
