name: "ERROR-1: a start is refused for each IE in turn"
description: >-
  Follows ERROR-1 of the CBC Test Specification. The MME does not understand one IE of criticality
  reject. Nothing starts, and the CBC logs each refusal.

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
  rare:
    message_id: 4371
    serial: 0x4110
    language: en
    text: Flood. Go uphill.
    repeat: 2h
    broadcasts: 10
    area: {cells: [cell-11, cell-21]}

steps:
  # Message-Identifier
  - fault: {node: mme-a, kind: refuse, cause: parameter-not-recognised, ie: Message-Identifier}
  - warn: flood
  - expect:
      node: mme-a
      event: recv
      message: WriteReplaceWarningRequest
      within: 500ms
      ies: {Message-Identifier: present}
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningResponse
      ies:
        Cause: 1
        Criticality-Diagnostics:
          iE-CriticalityDiagnostics: [{iECriticality: reject, iE-ID: 5, typeOfError: not-understood}]
  - expect: {node: cbc, event: refused, request: write, cause: parameter-not-recognised}
  - expect_no: {event: recv, protocol: s1ap, for: 50ms}

  # Serial-Number
  - fault: {node: mme-a, kind: refuse, cause: parameter-not-recognised, ie: Serial-Number}
  - warn: flood
  - expect: {node: mme-a, event: recv, message: WriteReplaceWarningRequest, within: 500ms, ies: {Serial-Number: present}}
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningResponse
      ies:
        Cause: 1
        Criticality-Diagnostics:
          iE-CriticalityDiagnostics: [{iECriticality: reject, iE-ID: 11, typeOfError: not-understood}]
  - expect: {node: cbc, event: refused, request: write, cause: parameter-not-recognised}
  - expect_no: {event: recv, protocol: s1ap, for: 50ms}

  # List-of-TAIs
  - fault: {node: mme-a, kind: refuse, cause: parameter-not-recognised, ie: List-of-TAIs}
  - warn: flood
  - expect: {node: mme-a, event: recv, message: WriteReplaceWarningRequest, within: 500ms, ies: {List-of-TAIs: present}}
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningResponse
      ies:
        Cause: 1
        Criticality-Diagnostics:
          iE-CriticalityDiagnostics: [{iECriticality: reject, iE-ID: 14, typeOfError: not-understood}]
  - expect: {node: cbc, event: refused, request: write, cause: parameter-not-recognised}
  - expect_no: {event: recv, protocol: s1ap, for: 50ms}

  # Repetition-Period
  - fault: {node: mme-a, kind: refuse, cause: parameter-not-recognised, ie: Repetition-Period}
  - warn: flood
  - expect:
      node: mme-a
      event: recv
      message: WriteReplaceWarningRequest
      within: 500ms
      ies: {Repetition-Period: present}
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningResponse
      ies:
        Cause: 1
        Criticality-Diagnostics:
          iE-CriticalityDiagnostics: [{iECriticality: reject, iE-ID: 10, typeOfError: not-understood}]
  - expect: {node: cbc, event: refused, request: write, cause: parameter-not-recognised}
  - expect_no: {event: recv, protocol: s1ap, for: 50ms}

  # Extended-Repetition-Period
  - fault: {node: mme-a, kind: refuse, cause: parameter-not-recognised, ie: Extended-Repetition-Period}
  - warn: rare
  - expect:
      node: mme-a
      event: recv
      message: WriteReplaceWarningRequest
      within: 500ms
      ies: {Extended-Repetition-Period: present}
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningResponse
      ies:
        Cause: 1
        Criticality-Diagnostics:
          iE-CriticalityDiagnostics: [{iECriticality: reject, iE-ID: 21, typeOfError: not-understood}]
  - expect: {node: cbc, event: refused, request: write, cause: parameter-not-recognised}
  - expect_no: {event: recv, protocol: s1ap, for: 50ms}

  # Number-of-Broadcasts-Requested
  - fault: {node: mme-a, kind: refuse, cause: parameter-not-recognised, ie: Number-of-Broadcasts-Requested}
  - warn: flood
  - expect:
      node: mme-a
      event: recv
      message: WriteReplaceWarningRequest
      within: 500ms
      ies: {Number-of-Broadcasts-Requested: present}
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningResponse
      ies:
        Cause: 1
        Criticality-Diagnostics:
          iE-CriticalityDiagnostics: [{iECriticality: reject, iE-ID: 7, typeOfError: not-understood}]
  - expect: {node: cbc, event: refused, request: write, cause: parameter-not-recognised}
  - expect_no: {event: recv, protocol: s1ap, for: 50ms}

  # Concurrent-Warning-Message-Indicator
  - fault: {node: mme-a, kind: refuse, cause: parameter-not-recognised, ie: Concurrent-Warning-Message-Indicator}
  - warn: flood
  - expect:
      node: mme-a
      event: recv
      message: WriteReplaceWarningRequest
      within: 500ms
      ies: {Concurrent-Warning-Message-Indicator: present}
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningResponse
      ies:
        Cause: 1
        Criticality-Diagnostics:
          iE-CriticalityDiagnostics: [{iECriticality: reject, iE-ID: 20, typeOfError: not-understood}]
  - expect: {node: cbc, event: refused, request: write, cause: parameter-not-recognised}
  - expect_no: {event: recv, protocol: s1ap, for: 50ms}
  - expect_no: {event: broadcast_start, for: 300ms}
