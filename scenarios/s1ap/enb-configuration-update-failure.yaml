name: "TS 36.413 8.7.4.3: a refused eNB Configuration Update"
description: >-
  The MME serves none of the new PLMNs. It refuses with Time To Wait, and the old data stays in
  force. The standard demands a refusal only of such an S1 Setup, so this judges no other MME.

network: ../networks/site.yaml

warnings:
  in-area-1: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10, area: {tacs: [1]}}
  in-area-7: {message_id: 4371, serial: 0x4070, text: Flood., repeat: 2s, broadcasts: 10, area: {tacs: [7]}}

steps:
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: ENBConfigurationUpdate, value: {protocolIEs: [
      {id: SupportedTAs, value: [{tAC: 7, broadcastPLMNs: [99F999]}]}]}}}}
  - expect:
      node: enb-1
      event: recv
      message: ENBConfigurationUpdateFailure
      ies: {Cause: {misc: unknown-PLMN}, TimeToWait: v1s}
  - warn: in-area-7
  - warn: in-area-1
  - expect: {node: cbc, event: refused, warning: in-area-7, cause: tracking-area-not-valid}
  - expect: {node: cbc, event: accepted, warning: in-area-1}
  - expect: {node: enb-1, event: recv, message: WriteReplaceWarningRequest, serial: 0x4010}
  - expect_no: {node: enb-1, event: recv, message: WriteReplaceWarningRequest, serial: 0x4070, for: 200ms}
