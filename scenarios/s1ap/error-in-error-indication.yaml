name: "TS 36.413 10.5: a faulty Error Indication is never answered"
description: >-
  That holds whether it has an unknown IE marked reject or notify, or cannot be decoded.
accept: {clause: TS 36.413 10.5, roles: [mme, enb]}

network: ../networks/site.yaml

steps:
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: ErrorIndication, value: {protocolIEs: [
      {id: Cause, value: {misc: unspecified}},
      {id: 999, criticality: reject, value: "00"}]}}}}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: ErrorIndication, value: {protocolIEs: [
      {id: Cause, value: {misc: unspecified}},
      {id: 999, criticality: notify, value: "00"}]}}}}
  - send: {from: mme-a, to: enb-1, hex: "000f400800000100"}
  - expect: {node: enb-1, event: protocol_error, count: 3}
  - expect_no: {node: enb-1, event: send, for: 200ms}
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: ErrorIndication, value: {protocolIEs: [
      {id: Cause, value: {misc: unspecified}},
      {id: 999, criticality: reject, value: "00"}]}}}}
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: ErrorIndication, value: {protocolIEs: [
      {id: Cause, value: {misc: unspecified}},
      {id: 999, criticality: notify, value: "00"}]}}}}
  - send: {from: enb-1, to: mme-a, hex: "000f400800000100"}
  - expect: {node: mme-a, event: protocol_error, count: 3}
  - expect_no: {node: mme-a, event: send, for: 200ms}

  # Both ends still answer what they must.
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: Reset, value: {protocolIEs: [
      {id: Cause, value: {misc: om-intervention}},
      {id: ResetType, value: {s1-Interface: reset-all}}]}}}}
  - expect: {node: mme-a, event: recv, message: ResetAcknowledge, clause: TS 36.413 8.7.1.2.1}
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: Reset, value: {protocolIEs: [
      {id: Cause, value: {misc: om-intervention}},
      {id: ResetType, value: {s1-Interface: reset-all}}]}}}}
  - expect: {node: enb-1, event: recv, message: ResetAcknowledge, clause: TS 36.413 8.7.1.2.2}
