name: "ERROR-4: a faulty Stop Warning Indication"
description: >-
  Follows ERROR-4 of the CBC Test Specification. The CBC answers each with an Error Indication
  that names the IE, and takes nothing from it.

accept: {clause: ERROR-4, roles: [cbc]}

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
    report: true

steps:
  - warn: flood
  - expect: {node: ue-11, event: alert}
  - expect: {node: ue-21, event: alert}
  - kill: flood
  - expect: {node: ue-11, event: sib1, scheduled: []}
  - expect: {node: cbc, event: send, message: StopWarningRequest}
  - expect: {node: cbc, event: confirmed, request: stop}
  - wait: 200ms

  # An MME sends its indications to every CBC (TS 23.041 6), so a CBC may take the first two for
  # those of another, and say nothing.

  # An identifier outside the range of public warnings.
  - send: {from: mme-a, to: cbc, value: {initiatingMessage: {procedureCode: Stop-Warning-Indication, value: {protocolIEs: [
      {id: Message-Identifier, value: 0x0032},
      {id: Serial-Number, value: 0x4100},
      {id: Broadcast-Cancelled-Area-List, value: {cellID-Cancelled-List: [{eCGI: {pLMNidentity: 00F110, cell-ID: 0x101}, numberOfBroadcasts: 1}]}}]}}}}
  - expect:
      node: cbc
      event: send
      message: ErrorIndication
      ies:
        Cause: 2
        Criticality-Diagnostics:
          procedureCode: 4
          triggeringMessage: initiating-message
          iE-CriticalityDiagnostics: [{iECriticality: reject, iE-ID: 5, typeOfError: not-understood}]
      choice: all
  - expect_no: {node: cbc, event: confirmed, for: 50ms}

  # A serial number that was never sent.
  - send: {from: mme-a, to: cbc, value: {initiatingMessage: {procedureCode: Stop-Warning-Indication, value: {protocolIEs: [
      {id: Message-Identifier, value: 4371},
      {id: Serial-Number, value: 0x7770},
      {id: Broadcast-Cancelled-Area-List, value: {cellID-Cancelled-List: [{eCGI: {pLMNidentity: 00F110, cell-ID: 0x101}, numberOfBroadcasts: 1}]}}]}}}}
  - expect:
      node: cbc
      event: send
      message: ErrorIndication
      ies:
        Cause: 2
        Criticality-Diagnostics:
          procedureCode: 4
          triggeringMessage: initiating-message
          iE-CriticalityDiagnostics: [{iECriticality: reject, iE-ID: 11, typeOfError: not-understood}]
      choice: all
  - expect_no: {node: cbc, event: confirmed, for: 50ms}

  # A cell that was not asked for and is not in the plan.
  - send: {from: mme-a, to: cbc, value: {initiatingMessage: {procedureCode: Stop-Warning-Indication, value: {protocolIEs: [
      {id: Message-Identifier, value: 4371},
      {id: Serial-Number, value: 0x4100},
      {id: Broadcast-Cancelled-Area-List, value: {cellID-Cancelled-List: [{eCGI: {pLMNidentity: 00F110, cell-ID: 0x999}, numberOfBroadcasts: 1}]}}]}}}}
  - expect:
      node: cbc
      event: send
      message: ErrorIndication
      ies:
        Cause: 2
        Criticality-Diagnostics:
          procedureCode: 4
          triggeringMessage: initiating-message
          iE-CriticalityDiagnostics: [{iECriticality: reject, iE-ID: 25, typeOfError: not-understood}]
      choice: [Cause]
  - expect_no: {node: cbc, event: confirmed, for: 50ms}
