name: "TS 23.041 9.1.3.4.2: a late start after the stop"
description: >-
  A stalled MME passes on an endless alert that has been stopped meanwhile. Its late response
  makes the CBC repeat the stop through it.

network: ../networks/town-pool.yaml

warnings:
  flood:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 0
    area: {cells: [cell-11, cell-21]}

steps:
  - fault: {node: mme-a, kind: slow, delay: 4s}
  - warn: flood
  - expect: {node: cbc, event: accepted, peer: mme-b, request: write}
  - expect: {event: alert, count: 2}

  # The stop never gets to mme-a.
  - fault: {node: mme-a, kind: silent}
  - kill: flood
  - expect: {node: cbc, event: accepted, peer: mme-b, request: stop}
  - expect: {node: cell-11, event: broadcast_end, reason: killed}
  - expect: {node: cell-21, event: broadcast_end, reason: killed}
  - heal: mme-a
  - expect: {node: cbc, event: late_response, peer: mme-a, request: write}
  - expect:
      node: mme-a
      event: recv
      message: StopWarningRequest
      message_id: 4371
      serial: 0x4100
      ies: {Warning-Area-List: {cell-ID-List: [{cell-ID: 0x101}, {cell-ID: 0x201}]}}
  - expect: {node: cbc, event: accepted, peer: mme-a, request: stop}
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      peer: mme-a
      ies: {BroadcastCancelledAreaList: {cellID-Cancelled: [{eCGI: {cell-ID: 0x101}}]}}
  - expect:
      node: enb-2
      event: send
      message: KillResponse
      peer: mme-a
      ies: {BroadcastCancelledAreaList: {cellID-Cancelled: [{eCGI: {cell-ID: 0x201}}]}}
  - wait: 200ms
  - power_on: newcomer
  - expect: {node: newcomer, event: sib1, scheduled: []}
  - expect_no: {event: sib12, for: 1s}
