name: "An MME dies under a warning, and its UEs come back through the mate"
description: >-
  The eNB releases the dead MME's connected UE, which attaches to the mate. The idle UE does so when
  it next connects. The warning stays on the air, and no UE shows it twice.

network:
  mmes: [{name: mme-a, pool: main}, {name: mme-b, pool: main, capacity: 0}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}]
  ues:
    - {name: ue-1, cell: cell-1, attach: true, state: connected}
    - {name: ue-2, cell: cell-1, attach: true}

warnings:
  flood: {message_id: 4371, text: Move to higher ground., repeat: 5s, broadcasts: 20}

steps:
  - expect: {node: mme-a, event: nas_recv, message: AttachComplete, count: 2}
  - warn: flood
  - expect: {event: alert, count: 2}

  - fault: {node: mme-a, kind: down}
  - expect: {node: ue-1, event: rrc_recv, message: RRCConnectionRelease, cause: loadBalancingTAUrequired}
  - expect: {node: mme-b, event: nas_send, peer: ue-1, message: AttachAccept}
  - expect: {node: ue-1, event: emm_state, state: registered}
  - connect: ue-2
  - expect: {node: ue-2, event: nas_recv, message: ServiceReject, cause: 9}
  - expect: {node: mme-b, event: nas_recv, peer: ue-2, message: AttachComplete}

  - expect: {node: ue-1, event: duplicate}
  - expect_no: {event: alert, for: 6s}
  - expect_no: {node: cell-1, event: broadcast_end, for: 1ms}
