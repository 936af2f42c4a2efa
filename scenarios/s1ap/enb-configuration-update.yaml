name: "TS 36.413 8.7.4.2: eNB Configuration Update"
description: >-
  Supported TAs replace the whole list. An update without them leaves it as it is.
accept: {clause: TS 36.413 8.7.4.2, roles: [mme]}

network: ../networks/site.yaml

warnings:
  in-area-1: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10, area: {tacs: [1]}}
  in-area-7: {message_id: 4371, serial: 0x4070, text: Flood., repeat: 2s, broadcasts: 10, area: {tacs: [7]}}

steps:
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: ENBConfigurationUpdate, value: {protocolIEs: [
      {id: SupportedTAs, value: [{tAC: 7, broadcastPLMNs: [00F110]}]}]}}}}
  - expect: {node: enb-1, event: recv, message: ENBConfigurationUpdateAcknowledge}
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: ENBConfigurationUpdate, value: {protocolIEs: [
      {id: eNBname, value: renamed}]}}}}
  - expect: {node: enb-1, event: recv, message: ENBConfigurationUpdateAcknowledge}
  - warn: in-area-7
  - warn: in-area-1
  - expect: {node: cbc, event: accepted, warning: in-area-7}
  - expect: {node: cbc, event: refused, warning: in-area-1, cause: tracking-area-not-valid, choice: all}
  - expect: {node: enb-1, event: recv, message: WriteReplaceWarningRequest, serial: 0x4070}
  - expect_no: {node: enb-1, event: recv, message: WriteReplaceWarningRequest, serial: 0x4010, for: 200ms}
