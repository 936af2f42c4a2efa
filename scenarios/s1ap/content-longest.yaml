name: "TS 36.413 9.2.1.53: a text of fifteen pages"
description: >-
  The eNB takes the longest text that a CBC can send, which needs several segments.
accept: {clause: TS 36.413 9.2.1.53, roles: [enb]}

network: ../networks/site.yaml

warnings:
  long:
    message_id: 4371
    serial: 0x4010
    broadcasts: 3
    text: &text >-
      This is line 1 of a text that fills fifteen pages. This is line 2 of a text that fills fifteen
      pages. This is line 3 of a text that fills fifteen pages. This is line 4 of a text that fills
      fifteen pages. This is line 5 of a text that fills fifteen pages. This is line 6 of a text that
      fills fifteen pages. This is line 7 of a text that fills fifteen pages. This is line 8 of a text
      that fills fifteen pages. This is line 9 of a text that fills fifteen pages. This is line 10 of a
      text that fills fifteen pages. This is line 11 of a text that fills fifteen pages. This is line 12
      of a text that fills fifteen pages. This is line 13 of a text that fills fifteen pages. This is
      line 14 of a text that fills fifteen pages. This is line 15 of a text that fills fifteen pages.
      This is line 16 of a text that fills fifteen pages. This is line 17 of a text that fills fifteen
      pages. This is line 18 of a text that fills fifteen pages. This is line 19 of a text that fills
      fifteen pages. This is line 20 of a text that fills fifteen pages. This is line 21 of a text that
      fills fifteen pages. This is line 22 of a text that fills fifteen pages. This is line 23 of a text
      that fills fifteen pages. This is line 24 of a text that fills fifteen pages. This is line 25 of a
      text that fills fifteen pages. This is line 26 of a text that fills fifteen pages.

steps:
  - warn: long
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      ies:
        BroadcastCompletedAreaList:
          cellID-Broadcast: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
  - expect: {node: cell-1, event: broadcast_start, segments: 7}
  - expect: {node: ue-1, event: alert, text: *text}
