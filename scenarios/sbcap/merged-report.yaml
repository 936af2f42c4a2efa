name: "TS 29.168 4.3.3C: answers of different forms in one indication"
description: >-
  One eNB answers by tracking area and another by cell. S1AP has a choice there; SBc-AP carries
  both.

network: ../networks/town.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10, area: {tacs: [2, 3]}, report: true}

steps:
  # Both eNBs are silent, and the steps answer for them.
  - fault: {node: enb-2, kind: silent}
  - fault: {node: enb-3, kind: silent}
  - warn: flood
  - expect: {event: recv, message: WriteReplaceWarningRequest, protocol: s1ap, count: 2}
  - send: {from: enb-2, to: mme-a, value: {successfulOutcome: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4371},
      {id: SerialNumber, value: 0x4010},
      {id: BroadcastCompletedAreaList, value: {cellID-Broadcast: [{eCGI: {pLMNidentity: 00F110, cell-ID: 0x201}}]}}]}}}}
  - send: {from: enb-3, to: mme-a, value: {successfulOutcome: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4371},
      {id: SerialNumber, value: 0x4010},
      {id: BroadcastCompletedAreaList, value: {tAI-Broadcast: [{tAI: {pLMNidentity: 00F110, tAC: 3}, completedCellinTAI: [{eCGI: {pLMNidentity: 00F110, cell-ID: 0x301}}]}]}}]}}}}
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      ies:
        Broadcast-Scheduled-Area-List:
          cellId-Broadcast-List: [{eCGI: {cell-ID: 0x201}}]
          tAI-Broadcast-List: [{tAI: {tAC: 3}, scheduledCellinTAI: [{eCGI: {cell-ID: 0x301}}]}]
  - expect: {node: cbc, event: confirmed, cells: 2}
