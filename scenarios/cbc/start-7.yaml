name: "START-7: the whole network, in an additional language"
description: >-
  Follows START-7 of the CBC Test Specification. A request with no tracking areas and no Warning
  Area List goes to every eNB of every MME.

accept: {clause: START-7, roles: [cbc]}

network: ../networks/two-regions.yaml

warnings:
  flood:
    message_id: 4384
    serial: 0x4100
    language: de
    text: Hochwasser. Bergauf gehen.
    repeat: 2s
    broadcasts: 10
    report: true

steps:
  # enb-2 answers later, so each eNB gets an indication of its own.
  - fault: {node: enb-2, kind: slow, delay: 400ms}
  - warn: flood
  - expect:
      node: mme-a
      event: recv
      message: WriteReplaceWarningRequest
      message_id: 4384
      serial: 0x4100
      ies: {List-of-TAIs: absent, Warning-Area-List: absent}
  - expect:
      node: mme-b
      event: recv
      message: WriteReplaceWarningRequest
      message_id: 4384
      serial: 0x4100
      ies: {List-of-TAIs: absent, Warning-Area-List: absent}
  - expect: {node: cbc, event: accepted, count: 2}
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      message_id: 4384
      serial: 0x4100
      ies:
        Broadcast-Scheduled-Area-List: {cellId-Broadcast-List: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}]}
        Broadcast-Empty-Area-List: absent
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      message_id: 4384
      serial: 0x4100
      ies:
        Broadcast-Scheduled-Area-List: {cellId-Broadcast-List: [{eCGI: {cell-ID: 0x201}}]}
        Broadcast-Empty-Area-List: absent
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      message_id: 4384
      serial: 0x4100
      ies:
        Broadcast-Scheduled-Area-List: {cellId-Broadcast-List: [{eCGI: {cell-ID: 0x301}}]}
        Broadcast-Empty-Area-List: absent
  - expect: {event: alert, text: Hochwasser. Bergauf gehen., count: 4}
