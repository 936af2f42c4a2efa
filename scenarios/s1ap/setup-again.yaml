name: "TS 36.413 8.7.3: a second S1 Setup overwrites the first"
description: >-
  The MME routes by the new tracking areas only.
accept: {clause: TS 36.413 8.7.3.1, roles: [mme], needs: [sbcap]}

network: ../networks/site.yaml

warnings:
  in-area-1: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10, area: {tacs: [1]}}
  in-area-7: {message_id: 4371, serial: 0x4070, text: Flood., repeat: 2s, broadcasts: 10, area: {tacs: [7]}}

steps:
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: S1Setup, value: {protocolIEs: [
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 1}}},
      {id: SupportedTAs, value: [{tAC: 7, broadcastPLMNs: [00F110]}]},
      {id: DefaultPagingDRX, value: v32}]}}}}
  - expect: {node: enb-1, event: recv, message: S1SetupResponse}
  - warn: in-area-7
  - warn: in-area-1
  - expect: {node: cbc, event: accepted, warning: in-area-7}
  - expect: {node: cbc, event: refused, warning: in-area-1, cause: tracking-area-not-valid, choice: all}
  - expect: {node: enb-1, event: recv, message: WriteReplaceWarningRequest, serial: 0x4070}
  - expect_no: {node: enb-1, event: recv, message: WriteReplaceWarningRequest, serial: 0x4010, for: 200ms}
