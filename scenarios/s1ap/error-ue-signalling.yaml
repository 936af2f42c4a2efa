name: "TS 36.413 10.3.4.1: UE signalling that the MME does not serve"
description: >-
  An Initial UE Message is dropped, as its criticality asks. A procedure marked reject gets an
  Error Indication. Warnings still go through.

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10}

steps:
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: initialUEMessage, value: {protocolIEs: [
      {id: eNB-UE-S1AP-ID, value: 1},
      {id: NAS-PDU, value: "074509080910100000000010"},
      {id: TAI, value: {pLMNidentity: 00F110, tAC: 1}},
      {id: EUTRAN-CGI, value: {pLMNidentity: 00F110, cell-ID: 0x101}},
      {id: RRC-Establishment-Cause, value: mo-Signalling}]}}}}
  - expect: {node: mme-a, event: protocol_error, reason: not supported}
  - expect_no: {node: mme-a, event: send, for: 200ms}
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: UEContextSuspend, value: {protocolIEs: [
      {id: MME-UE-S1AP-ID, value: 1},
      {id: eNB-UE-S1AP-ID, value: 1}]}}}}
  - expect:
      node: mme-a
      event: send
      message: ErrorIndication
      cause: abstract-syntax-error-reject
      ies: {CriticalityDiagnostics: {procedureCode: 55}}
  - warn: flood
  - expect: {node: ue-1, event: alert}
