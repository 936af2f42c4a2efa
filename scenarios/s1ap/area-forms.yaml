name: "TS 36.413 9.2.1.46: the forms of the Warning Area List"
description: >-
  Cells, tracking areas and emergency areas each choose their cells. Both responses mirror the
  form of the request.
accept: {clause: TS 36.413 9.2.1.46, roles: [enb], cells: 3}

network: ../networks/site.yaml

warnings:
  by-cell: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 30, area: {cells: [cell-2]}}
  by-tai: {message_id: 4371, serial: 0x4020, text: Flood., repeat: 2s, broadcasts: 30, area: {tacs: [1]}}
  by-eai: {message_id: 4371, serial: 0x4030, text: Flood., repeat: 2s, broadcasts: 30, area: {eais: [20]}}

steps:
  - warn: by-cell
  - expect:
      node: enb-1
      event: recv
      message: WriteReplaceWarningRequest
      ies: {WarningAreaList: {cellIDList: [{cell-ID: 0x102}]}}
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      ies: {BroadcastCompletedAreaList: {cellID-Broadcast: [{eCGI: {cell-ID: 0x102}}]}}
  - expect: {node: cell-2, event: broadcast_start}
  - expect_no: {event: broadcast_start, for: 200ms}
  - warn: by-tai
  - expect:
      node: enb-1
      event: recv
      message: WriteReplaceWarningRequest
      ies: {WarningAreaList: {trackingAreaListforWarning: [{tAC: 1}]}}
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      ies:
        BroadcastCompletedAreaList:
          tAI-Broadcast: [{tAI: {tAC: 1}, completedCellinTAI: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}]}]
  - expect: {event: broadcast_start, count: 2}
  - expect_no: {node: cell-3, event: broadcast_start, for: 200ms}
  - warn: by-eai
  - expect:
      node: enb-1
      event: recv
      message: WriteReplaceWarningRequest
      ies: {WarningAreaList: {emergencyAreaIDList: ["000014"]}}
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      ies:
        BroadcastCompletedAreaList:
          emergencyAreaID-Broadcast:
            - {emergencyAreaID: "000014", completedCellinEAI: [{eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]}
  - expect: {event: broadcast_start, count: 2}
  - expect_no: {node: cell-1, event: broadcast_start, for: 200ms}
  - kill: by-cell
  - kill: by-tai
  - kill: by-eai
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      serial: 0x4010
      ies: {BroadcastCancelledAreaList: {cellID-Cancelled: [{eCGI: {cell-ID: 0x102}}]}}
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      serial: 0x4020
      ies:
        BroadcastCancelledAreaList:
          tAI-Cancelled: [{tAI: {tAC: 1}, cancelledCellinTAI: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}]}]
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      serial: 0x4030
      ies:
        BroadcastCancelledAreaList:
          emergencyAreaID-Cancelled:
            - {emergencyAreaID: "000014", cancelledCellinEAI: [{eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]}

  # A list that names none of its cells.
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4371},
      {id: SerialNumber, value: 0x4040},
      {id: WarningAreaList, value: {cellIDList: [{pLMNidentity: 00F110, cell-ID: 0x201}]}},
      {id: RepetitionPeriod, value: 1},
      {id: NumberofBroadcastRequest, value: 1},
      {id: DataCodingScheme, value: 0x01},
      {id: WarningMessageContents, value: &page "01d4f29cde68341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d10004"}]}}}}
  - expect: {node: enb-1, event: send, message: WriteReplaceWarningResponse, ies: {BroadcastCompletedAreaList: absent}}
  - expect_no: {event: broadcast_start, for: 200ms}
