name: "TS 36.413 8.7.1.3: two Resets cross"
description: >-
  Each side acknowledges the other's.
accept: {clause: TS 36.413 8.7.1.3.3, roles: [mme, enb]}

network: ../networks/site.yaml

steps:
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: Reset, value: {protocolIEs: [
      {id: Cause, value: {misc: om-intervention}},
      {id: ResetType, value: {s1-Interface: reset-all}}]}}}}
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: Reset, value: {protocolIEs: [
      {id: Cause, value: {misc: om-intervention}},
      {id: ResetType, value: {s1-Interface: reset-all}}]}}}}
  - expect: {node: enb-1, event: recv, message: ResetAcknowledge}
  - expect: {node: mme-a, event: recv, message: ResetAcknowledge}
  - expect_no: {event: send, message: ErrorIndication, for: 200ms}
