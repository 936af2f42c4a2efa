name: "ERROR-7: a stop response lists a tracking area that was not asked for"
description: >-
  Follows ERROR-7 of the CBC Test Specification. The CBC ignores the list, and the alert stops.

accept: {clause: ERROR-7, roles: [cbc]}

network: ../networks/town.yaml

warnings:
  flood:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-21]}

steps:
  - warn: flood
  - expect: {node: ue-11, event: alert}
  - expect: {node: ue-21, event: alert}

  # The MME is held up, so that this response comes before its own.
  - fault: {node: mme-a, kind: slow, delay: 600ms}
  - kill: flood
  - expect: {node: mme-a, event: recv, message: StopWarningRequest}
  - send: {from: mme-a, to: cbc, value: {successfulOutcome: {procedureCode: Stop-Warning, value: {protocolIEs: [
      {id: Message-Identifier, value: 4371},
      {id: Serial-Number, value: 0x4100},
      {id: Cause, value: 0},
      {id: Unknown-Tracking-Area-List, value: [{tai: {pLMNidentity: 00F110, tAC: 0x63}}]}]}}}}
  - expect: {node: cbc, event: accepted, request: stop, unknown_tacs: absent, within: 400ms}
  - expect: {node: cell-11, event: broadcast_end, reason: killed}
  - expect: {node: cell-21, event: broadcast_end, reason: killed}
  - expect_no: {node: cbc, event: send, for: 500ms}
