name: Messages from a later release
description: >-
  A Kill Request and a Stop Warning Request each end in an extension that this release lacks. It
  is skipped, and both are carried out.

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 5}
  fire: {message_id: 4375, serial: 0x4020, text: Fire., broadcasts: 5}

steps:
  - warn: flood
  - warn: fire
  - expect: {node: ue-1, event: alert, count: 2}

  # The extension bit is set, and 01 02 abcd after the IEs is one addition of two octets.
  - send: {from: mme-a, to: enb-1, hex: "002b0013 800002 006f00021113 007000024010 0102abcd"}
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      ies:
        BroadcastCancelledAreaList:
          cellID-Cancelled: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
        CriticalityDiagnostics: absent
  - send: {from: cbc, to: mme-a, hex: "00010013 800002 000500021117 000b00024020 0102abcd"}
  - expect: {node: cbc, event: recv, message: StopWarningResponse, ies: {Cause: 0, Criticality-Diagnostics: absent}}
  - expect: {event: broadcast_end, message_id: 4375, reason: killed, count: 3}
  - expect_no: {event: send, message: ErrorIndication, for: 100ms}
