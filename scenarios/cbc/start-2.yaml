name: "START-2: start without indications, in an additional language"
description: >-
  Follows START-2 of the CBC Test Specification. The request has every IE that it should, and
  handsets in the area show texts of 1, 4 and 15 pages.

accept: {clause: START-2, roles: [cbc]}

network: ../networks/town.yaml

warnings:
  one-page: &base
    message_id: 4384
    serial: 0x4100
    language: de
    text: Hochwasser. Bergauf gehen.
    repeat: 2s
    broadcasts: 1
    area: {cells: [cell-11, cell-21]}
  four-pages:
    <<: *base
    serial: 0x4110
    text: &four "Tiefe Lagen sofort verlassen und den Schildern zum Schutzraum folgen. Tiefe Lagen sofort verlassen und den Schildern zum Schutzraum folgen. Tiefe Lagen sofort verlassen und den Schildern zum Schutzraum folgen. Tiefe Lagen sofort verlassen und den Schildern zum Schutzraum folgen. Tiefe Lagen sofort verlassen und den Schildern zum Schutzraum folgen. Tiefe Lag."
  fifteen-pages:
    <<: *base
    serial: 0x4120
    repeat: 4s
    text: &fifteen "Tiefe Lagen sofort verlassen und den Schildern zum Schutzraum folgen. Tiefe Lagen sofort verlassen und den Schildern zum Schutzraum folgen. Tiefe Lagen sofort verlassen und den Schildern zum Schutzraum folgen. Tiefe Lagen sofort verlassen und den Schildern zum Schutzraum folgen. Tiefe Lagen sofort verlassen und den Schildern zum Schutzraum folgen. Tiefe Lagen sofort verlassen und den Schildern zum Schutzraum folgen. Tiefe Lagen sofort verlassen und den Schildern zum Schutzraum folgen. Tiefe Lagen sofort verlassen und den Schildern zum Schutzraum folgen. Tiefe Lagen sofort verlassen und den Schildern zum Schutzraum folgen. Tiefe Lagen sofort verlassen und den Schildern zum Schutzraum folgen. Tiefe Lagen sofort verlassen und den Schildern zum Schutzraum folgen. Tiefe Lagen sofort verlassen und den Schildern zum Schutzraum folgen. Tiefe Lagen sofort verlassen und den Schildern zum Schutzraum folgen. Tiefe Lagen sofort verlassen und den Schildern zum Schutzraum folgen. Tiefe Lagen sofort verlassen und den Schildern zum Schutzraum folgen. Tiefe Lagen sofort verlassen und den Schildern zum Schutzraum folgen. Tiefe Lagen sofort verlassen und den Schildern zum Schutzraum folgen. Tiefe Lagen sofort verlassen und den Schildern zum Schutzraum folgen. Tiefe Lagen sofort verlassen und den Schildern zum Schutzraum folgen. Tiefe Lagen sofort verlassen und den Schildern zum Schutzrau."

steps:
  - warn: one-page
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      message_id: 4384
      serial: 0x4100
      ies:
        List-of-TAIs: [{tai: {tAC: 1}}, {tai: {tAC: 2}}]
        Warning-Area-List: {cell-ID-List: [{cell-ID: 0x101}, {cell-ID: 0x201}]}
        Repetition-Period: 2
        Number-of-Broadcasts-Requested: 1
        Data-Coding-Scheme: 0x00
        Warning-Message-Content: "01c8f7187d0fcfe765b90b242ccbcfe1ba19742ea3cb6e57a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d10017"
        Concurrent-Warning-Message-Indicator: "true"
        Warning-Type: absent
        Send-Write-Replace-Warning-Indication: absent
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningResponse
      message_id: 4384
      serial: 0x4100
      ies: {Cause: 0, Criticality-Diagnostics: absent, Unknown-Tracking-Area-List: absent}
  - expect: {node: cbc, event: accepted, warning: one-page}
  - expect:
      node: ue-11
      event: alert
      kind: cmas
      message_id: 4384
      serial: 0x4100
      language: de
      text: Hochwasser. Bergauf gehen.
  - expect:
      node: ue-21
      event: alert
      kind: cmas
      message_id: 4384
      serial: 0x4100
      language: de
      text: Hochwasser. Bergauf gehen.
  - expect_no: {event: alert, for: 500ms}
  - expect_no: {node: cbc, event: recv, message: WriteReplaceWarningIndication, for: 100ms}

  # 1 + 4 x 83 octets make two segments, and 1 + 15 x 83 make seven.
  - warn: four-pages
  - expect: {node: cell-11, event: broadcast_start, serial: 0x4110, segments: 2}
  - expect: {event: alert, text: *four, count: 2}
  - warn: fifteen-pages
  - expect: {node: cell-11, event: broadcast_start, serial: 0x4120, segments: 7}
  - expect: {event: alert, text: *fifteen, count: 2}
