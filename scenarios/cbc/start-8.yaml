name: "START-8: the only tracking area is unknown"
description: >-
  Follows START-8 of the CBC Test Specification. The MME refuses with cause 4, nothing is
  broadcast, and the CBC logs it. The case expects an Unknown Tracking Area List too, which TS
  29.168 4.3.4.3.6 rules out: our MME leaves it out, and our CBC takes either form.

accept: {clause: START-8, roles: [cbc]}

network: ../networks/town.yaml

warnings:
  flood: &base
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 10
    area: {tacs: [99]}
  fire: {<<: *base, serial: 0x4110, text: Fire. Close the windows.}

steps:
  - warn: flood
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest}
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningResponse
      message_id: 4371
      serial: 0x4100
      ies: {Cause: 4, Unknown-Tracking-Area-List: absent}
  - expect: {node: cbc, event: refused, cause: tracking-area-not-valid}
  - expect: {node: cbc, event: undelivered, warning: flood, reason: tracking-area-not-valid}
  - expect_no: {event: recv, protocol: s1ap, for: 300ms}

  # The response as the case has it.
  - fault: {node: mme-a, kind: silent}
  - warn: fire
  - expect: {node: mme-a, event: recv, message: WriteReplaceWarningRequest, serial: 0x4110, within: 500ms}
  - send: {from: mme-a, to: cbc, value: {successfulOutcome: {procedureCode: Write-Replace-Warning, value: {protocolIEs: [
      {id: Message-Identifier, value: 4371},
      {id: Serial-Number, value: 0x4110},
      {id: Cause, value: 4},
      {id: Unknown-Tracking-Area-List, value: [{tai: {pLMNidentity: 00F110, tAC: 0x63}}]}]}}}}
  - expect: {node: cbc, event: refused, cause: tracking-area-not-valid, unknown_tacs: [99]}
  - expect_no: {event: broadcast_start, for: 300ms}
