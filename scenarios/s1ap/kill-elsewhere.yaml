name: "TS 36.413 8.12.2.2: a Kill for the cell of another eNB"
description: >-
  It stops nothing. A Kill without a list then ends the warning in every cell.
accept: {clause: TS 36.413 8.12.2.2, roles: [enb]}

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10}

steps:
  - warn: flood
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
      {id: WarningAreaList, value: {cellIDList: [{pLMNidentity: 00F110, cell-ID: 0x201}]}}]}}}}
  - expect: {node: enb-1, event: send, message: KillResponse, ies: {BroadcastCancelledAreaList: absent}}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: Kill, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4371},
      {id: SerialNumber, value: 0x4010}]}}}}
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      message_id: 4371
      serial: 0x4010
      ies:
        BroadcastCancelledAreaList:
          cellID-Cancelled: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
