name: "TS 36.413 8.12.1.2: one ETWS warning replaces another"
description: >-
  It does so only in the cells that it addresses, whether the identifier or only the serial number
  differs.
accept: {clause: TS 36.413 8.12.1.2, roles: [enb]}

network: ../networks/site.yaml

warnings:
  quake: {message_id: 4352, serial: 0x7010, text: Earthquake., repeat: 2s, broadcasts: 10}
  tsunami: {message_id: 4353, serial: 0x7010, text: Tsunami., repeat: 2s, broadcasts: 10, area: {cells: [cell-1]}}
  aftershock: {message_id: 4352, serial: 0x7011, text: Aftershock., repeat: 2s, broadcasts: 10, area: {cells: [cell-2]}}

steps:
  - warn: quake
  - expect: {node: ue-1, event: alert, text: Earthquake.}
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      ies:
        BroadcastCompletedAreaList:
          cellID-Broadcast: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
  - warn: tsunami
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      message_id: 4353
      ies: {BroadcastCompletedAreaList: {cellID-Broadcast: [{eCGI: {cell-ID: 0x101}}]}}
  - expect: {node: cell-1, event: broadcast_end, message_id: 4352, reason: replaced}
  - expect: {node: ue-1, event: alert, text: Tsunami.}
  - expect_no: {event: broadcast_end, for: 100ms}
  - warn: aftershock
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      ies: {BroadcastCompletedAreaList: {cellID-Broadcast: [{eCGI: {cell-ID: 0x102}}]}}
  - expect: {node: cell-2, event: broadcast_end, serial: 0x7010, reason: replaced}
  - expect: {node: cell-2, event: broadcast_start, serial: 0x7011}
  - expect_no: {event: broadcast_end, for: 200ms}

  # The first warning is left only where neither of the others went.
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: Kill, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4352},
      {id: SerialNumber, value: 0x7010}]}}}}
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      ies: {BroadcastCancelledAreaList: {cellID-Cancelled: [{eCGI: {cell-ID: 0x103}}]}}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: Kill, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4353},
      {id: SerialNumber, value: 0x7010}]}}}}
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      ies: {BroadcastCancelledAreaList: {cellID-Cancelled: [{eCGI: {cell-ID: 0x101}}]}}
