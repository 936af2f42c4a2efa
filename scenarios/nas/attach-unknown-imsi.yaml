name: "TS 24.301 5.5.1.2.5: a UE that the HSS does not know"
description: >-
  It gets cause #15, and tries again only when T3247 expires, since the reject could not be protected.

network:
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}]
  ues:
    - {name: ue-1, cell: cell-1, attach: true, subscribed: false}

steps:
  - expect: {node: ue-1, event: nas_recv, message: AttachReject, cause: 15}
  - expect: {node: ue-1, event: emm_state, state: deregistered, substate: limited_service}
  - wait: 1s
  - expect_no: {node: mme-a, event: nas_recv, for: 1798s}
  - expect: {node: mme-a, event: nas_recv, message: AttachRequest, within: 1h}
