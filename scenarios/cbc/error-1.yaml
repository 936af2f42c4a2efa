name: "ERROR-1: a start is refused for each IE in turn"
description: >-
  Follows ERROR-1 of the CBC Test Specification. The MME does not understand one IE of criticality
  reject. Nothing starts, and the CBC logs each refusal.

accept: {clause: ERROR-1, roles: [cbc]}

network: ../networks/town.yaml

warnings:
  flood: &base
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-21]}
  fire: {<<: *base, serial: 0x4110, text: Fire. Close the windows.}
  storm: {<<: *base, serial: 0x4120, text: Storm. Stay indoors.}
  water: {<<: *base, serial: 0x4130, text: Boil tap water.}
  heat: {<<: *base, serial: 0x4140, text: Heat. Seek shade., repeat: 2h}
  ice: {<<: *base, serial: 0x4150, text: Black ice. Do not drive.}
  gas: {<<: *base, serial: 0x4160, text: Gas leak. Avoid flames.}

steps:
  # Message-Identifier
  - fault: {node: mme-a, kind: refuse, cause: parameter-not-recognised, ie: Message-Identifier}
  - warn: flood
  - expect:
      node: mme-a
      event: recv
      message: WriteReplaceWarningRequest
      serial: 0x4100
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
  - warn: fire
  - expect:
      node: mme-a
      event: recv
      message: WriteReplaceWarningRequest
      serial: 0x4110
      within: 500ms
      ies: {Serial-Number: present}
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
  - warn: storm
  - expect:
      node: mme-a
      event: recv
      message: WriteReplaceWarningRequest
      serial: 0x4120
      within: 500ms
      ies: {List-of-TAIs: present}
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
  - warn: water
  - expect:
      node: mme-a
      event: recv
      message: WriteReplaceWarningRequest
      serial: 0x4130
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
  - warn: heat
  - expect:
      node: mme-a
      event: recv
      message: WriteReplaceWarningRequest
      serial: 0x4140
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
  - warn: ice
  - expect:
      node: mme-a
      event: recv
      message: WriteReplaceWarningRequest
      serial: 0x4150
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
  - warn: gas
  - expect:
      node: mme-a
      event: recv
      message: WriteReplaceWarningRequest
      serial: 0x4160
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
