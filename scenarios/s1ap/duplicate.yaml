name: "TS 36.413 8.12.1.2: the same identifier and serial number again"
description: >-
  The running broadcast is neither restarted nor altered, and the response reports its area.
accept: {clause: TS 36.413 8.12.1.2, roles: [enb]}

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 5s, broadcasts: 1}

steps:
  - warn: flood
  - expect: {node: ue-1, event: alert}
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      ies:
        BroadcastCompletedAreaList:
          cellID-Broadcast: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
  - warn: {warning: flood, from: mme-a}
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      ies:
        BroadcastCompletedAreaList:
          cellID-Broadcast: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]

  # With other values, and for a part of the area. Whether the rest is reported too is left open.
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4371},
      {id: SerialNumber, value: 0x4010},
      {id: WarningAreaList, value: {cellIDList: [{pLMNidentity: 00F110, cell-ID: 0x101}]}},
      {id: RepetitionPeriod, value: 60},
      {id: NumberofBroadcastRequest, value: 9},
      {id: DataCodingScheme, value: 0x01},
      {id: WarningMessageContents, value: &page "01d4f29cde68341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d10004"},
      {id: ConcurrentWarningMessageIndicator, value: "true"}]}}}}
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      ies:
        BroadcastCompletedAreaList:
          cellID-Broadcast: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
      choice: [BroadcastCompletedAreaList]
  - restart: ue-1
  - expect: {node: ue-1, event: alert, text: Flood.}
  - expect: {event: broadcast_end, reason: done, broadcasts: 1, count: 3, within: 5s}
  - expect_no: {event: broadcast_start, for: 200ms}
