name: "START-1: start without indications"
description: >-
  Follows START-1 of the CBC Test Specification. The request has every IE that it should, and
  handsets in the area show texts of 1, 4 and 15 pages.

accept: {clause: START-1, roles: [cbc]}

network: ../networks/town.yaml

warnings:
  one-page: &base
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 1
    area: {cells: [cell-11, cell-21]}
  four-pages:
    <<: *base
    serial: 0x4110
    text: &four "Leave low ground now and follow the signs to the nearest shelter. Leave low ground now and follow the signs to the nearest shelter. Leave low ground now and follow the signs to the nearest shelter. Leave low ground now and follow the signs to the nearest shelter. Leave low ground now and follow the signs to the nearest shelter. Leave low ground now and foll."
  fifteen-pages:
    <<: *base
    serial: 0x4120
    repeat: 4s
    text: &fifteen "Leave low ground now and follow the signs to the nearest shelter. Leave low ground now and follow the signs to the nearest shelter. Leave low ground now and follow the signs to the nearest shelter. Leave low ground now and follow the signs to the nearest shelter. Leave low ground now and follow the signs to the nearest shelter. Leave low ground now and follow the signs to the nearest shelter. Leave low ground now and follow the signs to the nearest shelter. Leave low ground now and follow the signs to the nearest shelter. Leave low ground now and follow the signs to the nearest shelter. Leave low ground now and follow the signs to the nearest shelter. Leave low ground now and follow the signs to the nearest shelter. Leave low ground now and follow the signs to the nearest shelter. Leave low ground now and follow the signs to the nearest shelter. Leave low ground now and follow the signs to the nearest shelter. Leave low ground now and follow the signs to the nearest shelter. Leave low ground now and follow the signs to the nearest shelter. Leave low ground now and follow the signs to the nearest shelter. Leave low ground now and follow the signs to the nearest shelter. Leave low ground now and follow the signs to the nearest shelter. Leave low ground now and follow the signs to the nearest shelter. Leave low ground now and follow the signs to the nearest shelter. Leav."

steps:
  - warn: one-page
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      message_id: 4371
      serial: 0x4100
      ies:
        List-of-TAIs: [{tai: {tAC: 1}}, {tai: {tAC: 2}}]
        Warning-Area-List: {cell-ID-List: [{cell-ID: 0x101}, {cell-ID: 0x201}]}
        Repetition-Period: 2
        Number-of-Broadcasts-Requested: 1
        Data-Coding-Scheme: 0x01
        Warning-Message-Content: "0146f6fb4d76818e6f501d8e4eb3d9ae46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d1000f"
        Concurrent-Warning-Message-Indicator: "true"
        Warning-Type: absent
        Send-Write-Replace-Warning-Indication: absent
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningResponse
      message_id: 4371
      serial: 0x4100
      ies: {Cause: 0, Criticality-Diagnostics: absent, Unknown-Tracking-Area-List: absent}
  - expect: {node: cbc, event: accepted, warning: one-page}
  - expect: {node: ue-11, event: alert, kind: cmas, message_id: 4371, serial: 0x4100, language: en, text: Flood. Go uphill.}
  - expect: {node: ue-21, event: alert, kind: cmas, message_id: 4371, serial: 0x4100, language: en, text: Flood. Go uphill.}
  - expect_no: {event: alert, for: 500ms}
  - expect_no: {node: cbc, event: recv, message: WriteReplaceWarningIndication, for: 100ms}

  # 1 + 4 x 83 octets make two segments, and 1 + 15 x 83 make seven.
  - warn: four-pages
  - expect: {node: cell-11, event: broadcast_start, serial: 0x4110, segments: 2}
  - expect: {event: alert, text: *four, count: 2}
  - warn: fifteen-pages
  - expect: {node: cell-11, event: broadcast_start, serial: 0x4120, segments: 7}
  - expect: {event: alert, text: *fifteen, count: 2}
