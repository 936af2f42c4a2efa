name: "ERROR-6: a start response lists a tracking area that was not asked for"
description: >-
  Follows ERROR-6 of the CBC Test Specification. The CBC ignores the list, and the alert runs.

accept: {clause: ERROR-6, roles: [cbc]}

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
  # The MME is held up, so that this response comes before its own.
  - fault: {node: mme-a, kind: slow, delay: 600ms}
  - warn: flood
  - expect: {node: mme-a, event: recv, message: WriteReplaceWarningRequest}
  - send: {from: mme-a, to: cbc, value: {successfulOutcome: {procedureCode: Write-Replace-Warning, value: {protocolIEs: [
      {id: Message-Identifier, value: 4371},
      {id: Serial-Number, value: 0x4100},
      {id: Cause, value: 0},
      {id: Unknown-Tracking-Area-List, value: [{tai: {pLMNidentity: 00F110, tAC: 0x63}}]}]}}}}
  - expect: {node: cbc, event: accepted, request: write, unknown_tacs: absent, within: 400ms}
  - expect: {event: alert, count: 2}
  - expect_no: {node: cbc, event: send, for: 500ms}
