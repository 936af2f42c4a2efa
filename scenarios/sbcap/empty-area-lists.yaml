name: "TS 29.168 4.3.3C and 4.3.3D: no cell succeeded"
description: >-
  The indication has no scheduled or cancelled list, and names the eNB in the Empty Area List.
accept: {clause: TS 29.168 4.3.3C.1, roles: [mme], needs: [indications]}

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10, report: true}

steps:
  - fault: {node: enb-1, kind: refuse}
  - warn: flood
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      ies: {Broadcast-Scheduled-Area-List: absent, Broadcast-Empty-Area-List: [{eNB-ID: {macroENB-ID: 1}}]}
  - heal: enb-1
  - kill: flood
  - expect:
      node: cbc
      event: recv
      message: StopWarningIndication
      ies: {Broadcast-Cancelled-Area-List: absent, Broadcast-Empty-Area-List: [{eNB-ID: {macroENB-ID: 1}}]}
      clause: TS 29.168 4.3.3D.1
