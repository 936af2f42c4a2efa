name: "TS 36.413 8.7.1.2.2: Reset from the eNB"
description: >-
  It is acknowledged, for the whole interface or for a list of UE connections, whose items come
  back in order. Warnings and setup data stay.
accept: {clause: TS 36.413 8.7.1.2.2, roles: [mme]}

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10}

steps:
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: Reset, value: {protocolIEs: [
      {id: Cause, value: {misc: om-intervention}},
      {id: ResetType, value: {s1-Interface: reset-all}}]}}}}
  - expect:
      node: mme-a
      event: send
      message: ResetAcknowledge
      ies: {UE-associatedLogicalS1-ConnectionListResAck: absent}
      choice: [UE-associatedLogicalS1-ConnectionListResAck]
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: Reset, value: {protocolIEs: [
      {id: Cause, value: {misc: om-intervention}},
      {id: ResetType, value: {partOfS1-Interface: [
          {id: UE-associatedLogicalS1-ConnectionItem, value: {mME-UE-S1AP-ID: 9}},
          {id: UE-associatedLogicalS1-ConnectionItem, value: {eNB-UE-S1AP-ID: 4}}]}}]}}}}
  - expect:
      node: mme-a
      event: send
      message: ResetAcknowledge
      ies:
        UE-associatedLogicalS1-ConnectionListResAck:
          - {id: UE-associatedLogicalS1-ConnectionItem, value: {mME-UE-S1AP-ID: 9}}
          - {id: UE-associatedLogicalS1-ConnectionItem, value: {eNB-UE-S1AP-ID: 4}}
  - warn: flood
  - expect: {node: ue-1, event: alert, clause: TS 29.168 4.3.3.2}
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: Reset, value: {protocolIEs: [
      {id: Cause, value: {misc: om-intervention}},
      {id: ResetType, value: {s1-Interface: reset-all}}]}}}}
  - expect: {node: mme-a, event: send, message: ResetAcknowledge}
  - expect_no: {event: broadcast_end, for: 200ms}
  - kill: flood
  - expect: {node: enb-1, event: recv, message: KillRequest, clause: TS 36.413 8.7.1.1}
  - expect:
      node: enb-1
      event: send
      message: KillResponse
      ies:
        BroadcastCancelledAreaList:
          cellID-Cancelled: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
