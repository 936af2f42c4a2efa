name: "TS 36.413 8.12.2.2: Kill for a warning that is not running"
description: >-
  Both the identifier and the serial number must match. The response echoes them, and has no list.
accept: {clause: TS 36.413 8.12.2.2, roles: [enb]}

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
      {id: SerialNumber, value: 0x4011}]}}}}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: Kill, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4372},
      {id: SerialNumber, value: 0x4010}]}}}}
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      message_id: 4371
      serial: 0x4011
      ies: {BroadcastCancelledAreaList: absent}
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      message_id: 4372
      serial: 0x4010
      ies: {BroadcastCancelledAreaList: absent}
  - expect_no: {event: broadcast_end, for: 200ms}
  - kill: flood
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      ies:
        BroadcastCancelledAreaList:
          cellID-Cancelled: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
