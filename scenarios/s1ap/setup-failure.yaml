name: "TS 36.413 8.7.3.3: S1 Setup Failure with Time To Wait"
description: >-
  The eNB does not try again before that time has passed, even on a new association.
accept: {clause: TS 36.413 8.7.3.3, roles: [enb]}

network: ../networks/site.yaml

steps:
  - fault: {link: [enb-1, mme-a], kind: cut}
  - expect: {node: mme-a, event: link_down, peer: enb-1}
  - fault: {node: mme-a, kind: silent}
  - heal: [enb-1, mme-a]
  - expect: {node: mme-a, event: recv, message: S1SetupRequest}
  - send: {from: mme-a, to: enb-1, value: {unsuccessfulOutcome: {procedureCode: S1Setup, value: {protocolIEs: [
      {id: Cause, value: {misc: control-processing-overload}},
      {id: TimeToWait, value: v5s}]}}}}
  - expect: {node: enb-1, event: recv, message: S1SetupFailure}
  - wait: 100ms
  - fault: {link: [enb-1, mme-a], kind: cut}
  - expect: {node: mme-a, event: link_down, peer: enb-1}
  - heal: mme-a
  - heal: [enb-1, mme-a]
  - expect_no: {node: enb-1, event: send, message: S1SetupRequest, for: 4700ms}
  - expect: {node: enb-1, event: send, message: S1SetupRequest, within: 5300ms, clause: TS 36.413 8.7.3.1, choice: [within]}
  - expect: {node: enb-1, event: recv, message: S1SetupResponse}
