name: "TS 23.041 9.4.1.2.2: the search list"
description: >-
  German handsets do not listen to 4371, and tests are off until the user switches them on.
  A user can opt out of 4372, but not of 4370.

network:
  profile: de
  radio: {paging_cycle: 320ms, sib10_period: 80ms, sib11_period: 160ms, sib12_period: 160ms}
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}]
  ues:
    - {name: as-sold, cell: cell-1}
    - {name: tester, cell: cell-1, channels: [4398]}
    - {name: opted-out, cell: cell-1, opt_out: [4370, 4372]}

warnings:
  unlisted: {message_id: 4371, text: Hochwasser., repeat: 0s}
  test: {message_id: 4398, text: Probewarnung., repeat: 0s}
  level-2: {message_id: 4372, text: Hochwasser., repeat: 0s}
  level-1: {message_id: 4370, text: Dammbruch., repeat: 0s}

steps:
  - warn: unlisted
  - expect: {event: suppressed, message_id: 4371, reason: not in its search list, count: 3}
  - expect_no: {event: alert, for: 1s}
  - warn: test
  - expect: {node: tester, event: alert, message_id: 4398}
  - expect: {event: suppressed, message_id: 4398, reason: off by default, count: 2}
  - warn: level-2
  - expect: {node: opted-out, event: suppressed, message_id: 4372, reason: opted out}
  - expect: {event: alert, message_id: 4372, count: 2}
  - expect_no: {event: alert, for: 1s}
  - warn: level-1
  - expect: {event: alert, message_id: 4370, count: 3}
