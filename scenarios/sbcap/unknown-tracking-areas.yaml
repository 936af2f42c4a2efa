name: "TS 29.168 4.3.4.3.6: unknown tracking areas in a start and a stop"
description: >-
  If some are unknown, the cause is 0 and they are listed. If all are, it is 4 and there is no
  list.
accept: {clause: TS 29.168 4.3.4.3.6, roles: [mme]}

network: ../networks/town.yaml

warnings:
  some: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10, area: {tacs: [98, 2, 99]}}
  none: {message_id: 4371, serial: 0x4020, text: Flood., repeat: 2s, broadcasts: 10, area: {tacs: [98, 99]}}

steps:
  - warn: some
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningResponse
      ies: {Cause: 0, Unknown-Tracking-Area-List: [{tai: {tAC: 0x62}}, {tai: {tAC: 0x63}}]}
  - expect: {node: cell-21, event: broadcast_start}
  - kill: some
  - expect:
      node: cbc
      event: recv
      message: StopWarningResponse
      ies: {Cause: 0, Unknown-Tracking-Area-List: [{tai: {tAC: 0x62}}, {tai: {tAC: 0x63}}]}
  - expect: {node: cell-21, event: broadcast_end, reason: killed}
  - warn: none
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningResponse
      ies: {Cause: 4, Unknown-Tracking-Area-List: absent}
  - kill: none
  - expect: {node: cbc, event: recv, message: StopWarningResponse, ies: {Cause: 4, Unknown-Tracking-Area-List: absent}}
  - expect_no: {node: mme-a, event: send, protocol: s1ap, for: 200ms}
