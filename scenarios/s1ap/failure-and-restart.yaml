name: "TS 36.413 8.12.3 and 8.12.4: PWS Failure and Restart Indication"
description: >-
  A failed cell is reported and takes no warning. When it is back, the eNB reports it with its
  tracking area and emergency area. Neither indication is answered.
accept: {clause: TS 36.413 8.12.4, roles: [enb], needs: [restoration]}

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10}

steps:
  - fault: {node: cell-1, kind: pws_failure}
  - expect:
      node: mme-a
      event: recv
      message: PWSFailureIndication
      protocol: s1ap
      ies: {PWSfailedECGIList: [{cell-ID: 0x101}], Global-ENB-ID: {eNB-ID: {macroENB-ID: 1}}}
  - expect_no: {node: enb-1, event: recv, for: 200ms}
  - warn: {warning: flood, from: mme-a}
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      ies: {BroadcastCompletedAreaList: {cellID-Broadcast: [{eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]}}
      clause: TS 36.413 9.2.1.54
  - heal: cell-1
  - expect:
      node: mme-a
      event: recv
      message: PWSRestartIndication
      protocol: s1ap
      ies:
        ECGIListForRestart: [{cell-ID: 0x101}]
        Global-ENB-ID: {eNB-ID: {macroENB-ID: 1}}
        TAIListForRestart: [{tAC: 1}]
        EmergencyAreaIDListForRestart: ["00000a"]
      clause: TS 36.413 8.12.3
  - expect_no: {node: enb-1, event: recv, for: 200ms}
