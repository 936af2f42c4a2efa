name: "TS 36.331 5.3.11: a connected UE loses its connection"
description: >-
  There is no handover, so a move ends the connection, and so does a cut link. Each time the eNB
  tells the MME, and the UE connects again. While it cannot, it still hears a warning.

network:
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: cell-1}, {name: cell-2}]}]
  ues: [{name: ue-1, cell: cell-1, attach: true, state: connected}]

warnings:
  flood: {message_id: 4371, text: Move to higher ground.}

steps:
  - move: {ue: ue-1, to: cell-2}
  - expect: {node: mme-a, event: recv, message: UEContextReleaseRequest, cause: radio-connection-with-ue-lost}
  - expect: {node: ue-1, event: rrc_recv, message: RRCConnectionReconfiguration, cell: cell-2}
  - wait: 2s

  - fault: {link: [enb-1, ue-1], kind: cut}
  - warn: flood
  - expect: {node: ue-1, event: rrc_state, state: idle, reason: radio link failure}
  - expect: {node: mme-a, event: recv, message: UEContextReleaseRequest, cause: radio-connection-with-ue-lost}
  - expect: {node: ue-1, event: alert}
  - expect_no: {node: ue-1, event: rrc_state, state: connected, for: 1s}
  - heal: [enb-1, ue-1]
  - expect: {node: ue-1, event: rrc_recv, message: RRCConnectionReconfiguration, within: 20s}
  - wait: 2s

  # A wish to connect outlasts a release that is under way.
  - release: ue-1
  - connect: ue-1
  - expect: {node: ue-1, event: rrc_state, state: idle}
  - expect: {node: ue-1, event: nas_send, message: ServiceRequest}
