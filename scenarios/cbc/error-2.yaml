name: "ERROR-2: a stop is refused for each IE in turn"
description: >-
  Follows ERROR-2 of the CBC Test Specification. The broadcast carries on, and the CBC logs each
  refusal.

accept: {clause: ERROR-2, roles: [cbc]}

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

steps:
  - warn: flood
  - warn: fire
  - warn: storm
  - warn: water
  - expect: {node: ue-11, event: alert, count: 4}
  - expect: {node: ue-21, event: alert, count: 4}

  # Message-Identifier
  - fault: {node: mme-a, kind: refuse, cause: parameter-not-recognised, ie: Message-Identifier}
  - kill: flood
  - expect: {node: mme-a, event: recv, message: StopWarningRequest, serial: 0x4100, within: 500ms, ies: {Message-Identifier: present}}
  - expect:
      node: cbc
      event: recv
      message: StopWarningResponse
      ies:
        Cause: 1
        Criticality-Diagnostics:
          iE-CriticalityDiagnostics: [{iECriticality: reject, iE-ID: 5, typeOfError: not-understood}]
  - expect: {node: cbc, event: refused, request: stop, cause: parameter-not-recognised}
  - expect_no: {event: recv, protocol: s1ap, for: 50ms}

  # Serial-Number
  - fault: {node: mme-a, kind: refuse, cause: parameter-not-recognised, ie: Serial-Number}
  - kill: fire
  - expect: {node: mme-a, event: recv, message: StopWarningRequest, serial: 0x4110, within: 500ms, ies: {Serial-Number: present}}
  - expect:
      node: cbc
      event: recv
      message: StopWarningResponse
      ies:
        Cause: 1
        Criticality-Diagnostics:
          iE-CriticalityDiagnostics: [{iECriticality: reject, iE-ID: 11, typeOfError: not-understood}]
  - expect: {node: cbc, event: refused, request: stop, cause: parameter-not-recognised}
  - expect_no: {event: recv, protocol: s1ap, for: 50ms}

  # List-of-TAIs
  - fault: {node: mme-a, kind: refuse, cause: parameter-not-recognised, ie: List-of-TAIs}
  - kill: storm
  - expect: {node: mme-a, event: recv, message: StopWarningRequest, serial: 0x4120, within: 500ms, ies: {List-of-TAIs: present}}
  - expect:
      node: cbc
      event: recv
      message: StopWarningResponse
      ies:
        Cause: 1
        Criticality-Diagnostics:
          iE-CriticalityDiagnostics: [{iECriticality: reject, iE-ID: 14, typeOfError: not-understood}]
  - expect: {node: cbc, event: refused, request: stop, cause: parameter-not-recognised}
  - expect_no: {event: recv, protocol: s1ap, for: 50ms}

  # Stop-All-Indicator
  - fault: {node: mme-a, kind: refuse, cause: parameter-not-recognised, ie: Stop-All-Indicator}
  - kill: {warning: water, all: true}
  - expect: {node: mme-a, event: recv, message: StopWarningRequest, within: 500ms, ies: {Stop-All-Indicator: present}}
  - expect:
      node: cbc
      event: recv
      message: StopWarningResponse
      ies:
        Cause: 1
        Criticality-Diagnostics:
          iE-CriticalityDiagnostics: [{iECriticality: reject, iE-ID: 27, typeOfError: not-understood}]
  - expect: {node: cbc, event: refused, request: stop, cause: parameter-not-recognised}
  - expect_no: {event: recv, protocol: s1ap, for: 50ms}

  # The alert is still on the air.
  - power_on: newcomer
  - expect: {node: newcomer, event: alert, text: Flood. Go uphill.}
