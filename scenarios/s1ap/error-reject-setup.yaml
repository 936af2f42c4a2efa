name: "TS 36.413 10.3.4.2 and 10.3.5: reject, in a request with a failure message"
description: >-
  An unknown or missing IE gets the failure message, which reports every such IE. The request has
  no effect.
accept: {clause: TS 36.413 10.3.4.2, roles: [mme]}

network: ../networks/site.yaml

warnings:
  in-area-1: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10, area: {tacs: [1]}}
  in-area-7: {message_id: 4371, serial: 0x4070, text: Flood., repeat: 2s, broadcasts: 10, area: {tacs: [7]}}

steps:
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: S1Setup, value: {protocolIEs: [
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 1}}},
      {id: SupportedTAs, value: [{tAC: 7, broadcastPLMNs: [00F110]}]},
      {id: DefaultPagingDRX, value: v32},
      {id: 999, criticality: reject, value: "00"},
      {id: 998, criticality: notify, value: "00"},
      {id: 997, criticality: ignore, value: "00"}]}}}}
  - expect:
      node: mme-a
      event: send
      message: S1SetupFailure
      cause: abstract-syntax-error-reject
      ies:
        CriticalityDiagnostics:
          procedureCode: absent
          triggeringMessage: absent
          iEsCriticalityDiagnostics:
            - {iECriticality: reject, iE-ID: 999, typeOfError: not-understood}
            - {iECriticality: notify, iE-ID: 998, typeOfError: not-understood}
      choice: [cause, procedureCode, triggeringMessage]
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: S1Setup, value: {protocolIEs: [
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 1}}},
      {id: DefaultPagingDRX, value: v32}]}}}}
  - expect:
      node: mme-a
      event: send
      message: S1SetupFailure
      cause: abstract-syntax-error-reject
      ies: {CriticalityDiagnostics: {iEsCriticalityDiagnostics: [{iECriticality: reject, iE-ID: 64, typeOfError: missing}]}}
      clause: TS 36.413 10.3.5
      choice: [cause]
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: ENBConfigurationUpdate, value: {protocolIEs: [
      {id: SupportedTAs, value: [{tAC: 7, broadcastPLMNs: [00F110]}]},
      {id: 999, criticality: reject, value: "00"}]}}}}
  - expect:
      node: mme-a
      event: send
      message: ENBConfigurationUpdateFailure
      cause: abstract-syntax-error-reject
      ies:
        CriticalityDiagnostics:
          iEsCriticalityDiagnostics: [{iECriticality: reject, iE-ID: 999, typeOfError: not-understood}]
      choice: [cause]
  - warn: in-area-7
  - warn: in-area-1
  - expect: {node: cbc, event: refused, warning: in-area-7, cause: tracking-area-not-valid, choice: all}
  - expect: {node: cbc, event: accepted, warning: in-area-1}
  - expect: {node: enb-1, event: recv, message: WriteReplaceWarningRequest, serial: 0x4010}
  - expect_no: {node: enb-1, event: recv, message: WriteReplaceWarningRequest, serial: 0x4070, for: 200ms}
