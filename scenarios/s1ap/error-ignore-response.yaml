name: "TS 36.413 10.3.4.2: ignore, in a response"
description: >-
  It is acted on, and nothing is said of the IE.
accept: {clause: TS 36.413 10.3.4.2, roles: [mme]}

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10}

steps:
  # The eNB is silent, and the steps answer for it.
  - fault: {node: enb-1, kind: silent}
  - warn: flood
  - expect: {node: enb-1, event: recv, message: WriteReplaceWarningRequest, clause: TS 29.168 4.3.3.2}
  - send: {from: enb-1, to: mme-a, value: {successfulOutcome: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4371},
      {id: SerialNumber, value: 0x4010},
      {id: BroadcastCompletedAreaList, value: {cellID-Broadcast: [{eCGI: {pLMNidentity: 00F110, cell-ID: 0x101}}]}},
      {id: 999, criticality: ignore, value: "00"}]}}}}
  - expect: {node: mme-a, event: trace, answered: 1, failed: 0}
  - expect_no: {event: send, message: ErrorIndication, for: 100ms}
