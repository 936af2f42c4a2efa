name: "TS 36.413 8.12.2.2: Kill-all"
description: >-
  Every warning in the area ends, whatever the identifier and serial number, which are echoed. All
  counts are 0.
accept: {clause: TS 36.413 8.12.2.2, roles: [enb]}

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10}
  quake: {message_id: 4352, serial: 0x7010, text: Earthquake., repeat: 2s, broadcasts: 10}

steps:
  - warn: flood
  - warn: quake
  - expect: {node: ue-1, event: alert, count: 2}
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      count: 2
      clause: TS 36.413 8.12.1.2
      ies:
        BroadcastCompletedAreaList:
          cellID-Broadcast: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: Kill, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4399},
      {id: SerialNumber, value: 0x1234},
      {id: WarningAreaList, value: {cellIDList: [{pLMNidentity: 00F110, cell-ID: 0x101}, {pLMNidentity: 00F110, cell-ID: 0x102}]}},
      {id: KillAllWarningMessages, value: "true"}]}}}}
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      message_id: 4399
      serial: 0x1234
      ies:
        BroadcastCancelledAreaList:
          cellID-Cancelled:
            - {eCGI: {cell-ID: 0x101}, numberOfBroadcasts: 0}
            - {eCGI: {cell-ID: 0x102}, numberOfBroadcasts: 0}
  - expect: {event: broadcast_end, sib: 11, reason: killed, count: 2}
  - expect: {event: broadcast_end, sib: 12, reason: killed, count: 2}
  - expect: {node: ue-1, event: sib1, scheduled: []}
  - expect_no: {node: cell-3, event: broadcast_end, for: 100ms}
