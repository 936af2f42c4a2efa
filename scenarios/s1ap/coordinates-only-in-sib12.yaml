name: "TS 36.413 8.12.1.2: only SIB12 carries coordinates"
description: >-
  The same coordinates go with a concurrent text and with an ETWS one. A UE far outside them
  withholds the first and shows the second.
accept: {clause: TS 36.413 8.12.1.2, roles: [enb]}

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10, coordinates: &far "30288000020000000040"}
  quake: {message_id: 4352, serial: 0x7010, text: Earthquake., repeat: 2s, broadcasts: 10, coordinates: *far}

steps:
  - move: {ue: ue-1, to: cell-1, at: [47, 8]}
  - warn: flood
  - warn: quake
  - expect: {node: enb-1, event: recv, message: WriteReplaceWarningRequest, count: 2, ies: {WarningAreaCoordinates: *far}}
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      count: 2
      ies:
        BroadcastCompletedAreaList:
          cellID-Broadcast: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
  - expect: {node: ue-1, event: suppressed, kind: cmas, reason: outside}
  - expect: {node: ue-1, event: alert, kind: secondary}
  - expect_no: {node: ue-1, event: alert, for: 300ms}
