name: "TS 36.413 10.3.4.2 and 10.3.5: reject, in a request without a failure message"
description: >-
  Write-Replace Warning and Kill get an Error Indication and no response, and have no effect.
accept: {clause: TS 36.413 10.3.4.2, roles: [enb]}

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 30}

steps:
  - warn: flood
  - expect: {node: ue-1, event: alert}
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      clause: TS 36.413 8.12.1.2
      ies:
        BroadcastCompletedAreaList:
          cellID-Broadcast: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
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
      choice: [cause]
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
      clause: TS 36.413 10.3.5
      choice: [cause]
  - expect_no: {event: broadcast_end, for: 200ms}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: Kill, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4352},
      {id: SerialNumber, value: 0x7010}]}}}}
  - expect: {node: enb-1, event: send, message: KillResponse, ies: {BroadcastCancelledAreaList: absent}}
  - kill: flood
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      clause: TS 36.413 10.3.5
      ies:
        BroadcastCancelledAreaList:
          cellID-Cancelled: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
