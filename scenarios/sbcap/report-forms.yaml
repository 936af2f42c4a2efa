name: "TS 29.168 4.3.3C.1: an indication has the cells that the eNB named"
description: >-
  That holds whether the eNB lists them singly, by tracking area or by emergency area, and for a
  stop too.
accept: {clause: TS 29.168 4.3.3C.1, roles: [mme], needs: [indications]}

network: ../networks/site.yaml

warnings:
  by-cell: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 30, area: {cells: [cell-1, cell-3]}, report: true}
  by-tai: {message_id: 4371, serial: 0x4020, text: Flood., repeat: 2s, broadcasts: 30, area: {tacs: [2]}, report: true}
  by-eai: {message_id: 4371, serial: 0x4030, text: Flood., repeat: 2s, broadcasts: 30, area: {eais: [10]}, report: true}

steps:
  - warn: by-cell
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      serial: 0x4010
      ies:
        Broadcast-Scheduled-Area-List:
          cellId-Broadcast-List: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x103}}]
  - warn: by-tai
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      serial: 0x4020
      ies:
        Broadcast-Scheduled-Area-List:
          tAI-Broadcast-List: [{scheduledCellinTAI: [{eCGI: {cell-ID: 0x103}}]}]
  - warn: by-eai
  - expect:
      node: cbc
      event: recv
      message: WriteReplaceWarningIndication
      serial: 0x4030
      ies:
        Broadcast-Scheduled-Area-List:
          emergencyAreaID-Broadcast-List: [{scheduledCellinEAI: [{eCGI: {cell-ID: 0x101}}]}]
  - kill: by-tai
  - expect:
      node: cbc
      event: recv
      message: StopWarningIndication
      clause: TS 29.168 4.3.3D.1
      ies:
        Broadcast-Cancelled-Area-List:
          tAI-Cancelled-List: [{cancelledCellinTAI: [{eCGI: {cell-ID: 0x103}}]}]
