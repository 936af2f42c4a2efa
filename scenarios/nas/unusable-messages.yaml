name: "TS 24.301 7: messages that the UE cannot use"
description: >-
  Each gets the answer of clause 7.

network: ../networks/two-areas.yaml

steps:
  - expect: {node: ue-1, event: emm_state, state: registered}
  - connect: ue-1
  - expect: {node: ue-1, event: emm_state, state: registered}
  # An unknown type.
  - send_nas: {ue: ue-1, hex: "077f"}
  - expect: {node: mme-a, event: nas_recv, message: EMMStatus, cause: 97}
  # A message that does not fit the state.
  - send_nas: {ue: ue-1, message: DetachAccept}
  - expect: {node: mme-a, event: nas_recv, message: EMMStatus, cause: 98}
