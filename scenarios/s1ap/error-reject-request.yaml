name: "TS 36.413 10.3.4.2 and 10.3.5: reject, in a request without a failure message"
description: >-
  Write-Replace Warning, Kill and Reset get an Error Indication and no response, and have no
  effect.

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10}

steps:
  - warn: flood
  - expect: {node: ue-1, event: alert}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4352},
      {id: SerialNumber, value: 0x7010},
      {id: RepetitionPeriod, value: 1},
      {id: NumberofBroadcastRequest, value: 1},
      {id: WarningType, value: "0180"},
      {id: 999, criticality: reject, value: "00"}]}}}}
  - expect:
      node: enb-1
      event: send
      message: ErrorIndication
      cause: abstract-syntax-error-reject
      ies:
        CriticalityDiagnostics:
          procedureCode: 36
          triggeringMessage: initiating-message
          procedureCriticality: reject
          iEsCriticalityDiagnostics: [{iECriticality: reject, iE-ID: 999, typeOfError: not-understood}]
  - expect_no: {node: enb-1, event: send, for: 100ms}
  - expect_no: {event: broadcast_start, for: 200ms}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: Kill, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4371}]}}}}
  - expect:
      node: enb-1
      event: send
      message: ErrorIndication
      cause: abstract-syntax-error-reject
      ies:
        CriticalityDiagnostics:
          procedureCode: 43
          triggeringMessage: initiating-message
          procedureCriticality: reject
          iEsCriticalityDiagnostics: [{iECriticality: reject, iE-ID: 112, typeOfError: missing}]
  - expect_no: {event: broadcast_end, for: 200ms}
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: Reset, value: {protocolIEs: [
      {id: Cause, value: {misc: om-intervention}},
      {id: ResetType, value: {s1-Interface: reset-all}},
      {id: 999, criticality: reject, value: "00"}]}}}}
  - expect:
      node: mme-a
      event: send
      message: ErrorIndication
      cause: abstract-syntax-error-reject
      ies:
        CriticalityDiagnostics: {procedureCode: 14, triggeringMessage: initiating-message, procedureCriticality: reject}
  - expect_no: {node: mme-a, event: send, for: 100ms}
