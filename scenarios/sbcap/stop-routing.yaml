name: "TS 29.168 4.3.3A.2: a stop goes to the eNBs of its tracking areas"
description: >-
  With a List of TAIs only their eNBs get a Kill. Without one, all do.
accept: {clause: TS 29.168 4.3.3A.2, roles: [mme]}

network: ../networks/town.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10}

steps:
  - warn: flood
  - expect: {node: enb-1, event: recv, message: WriteReplaceWarningRequest, clause: TS 29.168 4.3.3.2}
  - expect: {node: enb-2, event: recv, message: WriteReplaceWarningRequest, clause: TS 29.168 4.3.3.2}
  - expect: {node: enb-3, event: recv, message: WriteReplaceWarningRequest, clause: TS 29.168 4.3.3.2}
  - kill: {warning: flood, area: {tacs: [2]}}
  - expect: {node: cbc, event: recv, message: StopWarningResponse, ies: {Cause: 0}}
  - expect: {node: enb-2, event: recv, message: KillRequest, message_id: 4371, serial: 0x4010}
  - expect_no: {event: recv, message: KillRequest, for: 200ms}
  - send: {from: cbc, to: mme-a, value: {initiatingMessage: {procedureCode: Stop-Warning, value: {protocolIEs: [
      {id: Message-Identifier, value: 4371},
      {id: Serial-Number, value: 0x4010}]}}}}
  - expect: {node: enb-1, event: recv, message: KillRequest, ies: {WarningAreaList: absent}}
  - expect: {node: enb-2, event: recv, message: KillRequest, ies: {WarningAreaList: absent}}
  - expect: {node: enb-3, event: recv, message: KillRequest, ies: {WarningAreaList: absent}}
