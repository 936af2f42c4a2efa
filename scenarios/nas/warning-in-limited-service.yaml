name: "TS 23.041 9.1.3.1: a UE in limited service is still warned"
description: >-
  The network has refused the UE, which shows ETWS and CMAS warnings all the same.

network:
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}]
  ues: [{name: ue-1, cell: cell-1, attach: true, subscribed: false}]

warnings:
  quake: {type: earthquake, text: Take cover.}
  flood: {message_id: 4371, text: Move to higher ground.}

steps:
  - expect: {node: ue-1, event: emm_state, state: deregistered, substate: limited_service}
  - warn: quake
  - warn: flood
  - expect: {node: ue-1, event: alert, kind: primary, within: 4s}
  - expect: {node: ue-1, event: alert, kind: cmas}
  - expect_no: {node: ue-1, event: emm_state, state: registered, for: 1s}
