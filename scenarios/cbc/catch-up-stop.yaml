name: "TS 29.168 4.3.3D: an eNB that missed a stop catches up"
description: >-
  An endless alert would run for ever in an eNB that was cut off during the stop. The CBC repeats
  the stop until the eNB confirms.

network: ../networks/town.yaml

warnings:
  flood:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 0
    area: {cells: [cell-11, cell-21]}
    report: true

steps:
  - warn: flood
  - expect: {node: ue-11, event: alert}
  - expect: {node: ue-21, event: alert}
  - fault: {link: [enb-2, mme-a], kind: cut}
  - expect: {node: mme-a, event: link_down, peer: enb-2}
  - kill: flood
  - expect: {node: cell-11, event: broadcast_end, reason: killed}
  - expect_no: {node: cell-21, event: broadcast_end, for: 300ms}
  - heal: [enb-2, mme-a]
  - expect: {node: cbc, event: retry, request: stop, cells: 1, within: 3200ms}
  - expect:
      node: cbc
      event: send
      message: StopWarningRequest
      message_id: 4371
      serial: 0x4100
      ies: {Warning-Area-List: {cell-ID-List: [{cell-ID: 0x201}]}}
  - expect: {node: cell-21, event: broadcast_end, reason: killed}
  - expect:
      node: cbc
      event: recv
      message: StopWarningIndication
      message_id: 4371
      serial: 0x4100
      ies:
        Broadcast-Cancelled-Area-List: {cellID-Cancelled-List: [{eCGI: {cell-ID: 0x201}}]}
        Broadcast-Empty-Area-List: absent
  - expect_no: {node: cbc, event: send, for: 3200ms}
