name: "TS 36.413 8.12.2.2: Kill in part of the area"
description: >-
  The response names only the cell that stopped. A second Kill there finds nothing, which is no
  error, and one without a list ends the rest.
accept: {clause: TS 36.413 8.12.2.2, roles: [enb], cells: 2}

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10}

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
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: Kill, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4371},
      {id: SerialNumber, value: 0x4010},
      {id: WarningAreaList, value: {cellIDList: [{pLMNidentity: 00F110, cell-ID: 0x102}, {pLMNidentity: 00F110, cell-ID: 0x201}]}}]}}}}
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      message_id: 4371
      serial: 0x4010
      ies: {BroadcastCancelledAreaList: {cellID-Cancelled: [{eCGI: {cell-ID: 0x102}, numberOfBroadcasts: 1}]}}
      choice: [numberOfBroadcasts]
  - expect: {node: cell-2, event: broadcast_end, reason: killed}
  - expect_no: {event: broadcast_end, for: 100ms}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: Kill, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4371},
      {id: SerialNumber, value: 0x4010},
      {id: WarningAreaList, value: {cellIDList: [{pLMNidentity: 00F110, cell-ID: 0x102}]}}]}}}}
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      ies: {BroadcastCancelledAreaList: absent, CriticalityDiagnostics: absent}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: Kill, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4371},
      {id: SerialNumber, value: 0x4010}]}}}}
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      ies:
        BroadcastCancelledAreaList:
          cellID-Cancelled:
            - {eCGI: {cell-ID: 0x101}, numberOfBroadcasts: 1}
            - {eCGI: {cell-ID: 0x103}, numberOfBroadcasts: 1}
      choice: [numberOfBroadcasts]
  - expect: {event: broadcast_end, reason: killed, count: 2}
