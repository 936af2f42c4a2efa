name: "TS 36.413 10.3.4.2 and 10.3.5: reject, in a response"
description: >-
  Nothing is sent, and the procedure counts as failed.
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
      {id: 999, criticality: reject, value: "00"}]}}}}
  - send: {from: enb-1, to: mme-a, value: {successfulOutcome: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4371}]}}}}
  - expect: {node: mme-a, event: protocol_error, count: 2}
  - expect: {node: mme-a, event: trace, answered: 0, failed_enbs: [enb-1]}
  - expect_no: {node: mme-a, event: send, protocol: s1ap, for: 100ms}
