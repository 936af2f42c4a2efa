name: Messages from a later release
description: >-
  A Kill Request and a Stop Warning Request each end in an extension that this release lacks. It
  is skipped, and both are carried out.
accept: {clause: ITU-T X.691, roles: [mme, enb]}

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4380, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10}
  fire: {message_id: 4381, serial: 0x4020, text: Fire., broadcasts: 5}

steps:
  - warn: flood
  - warn: fire
  - expect: {node: ue-1, event: alert, count: 2, clause: TS 29.168 4.3.3.2}
  - expect: {node: enb-1, event: send, message: WriteReplaceWarningResponse, count: 2, clause: TS 36.413 8.12.1.2}

  # The extension bit is set, and 01 02 abcd after the IEs is one addition of two octets.
  - send: {from: mme-a, to: enb-1, hex: "002b0013 800002 006f0002111c 007000024010 0102abcd"}
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      ies:
        BroadcastCancelledAreaList:
          cellID-Cancelled: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
        CriticalityDiagnostics: absent
  - send: {from: cbc, to: mme-a, hex: "00010013 800002 00050002111d 000b00024020 0102abcd"}
  - expect: {node: cbc, event: recv, message: StopWarningResponse, ies: {Cause: 0, Criticality-Diagnostics: absent}}
  - expect: {event: broadcast_end, message_id: 4381, reason: killed, count: 3}
  - expect_no: {event: send, message: ErrorIndication, for: 100ms}
