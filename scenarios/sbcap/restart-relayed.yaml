name: "TS 29.168 4.3.3E.2: a Restart Indication goes on to the CBC"
description: >-
  It has the eNB's identity, the restarted cell, and that cell's tracking area and emergency area.
accept: {clause: TS 29.168 4.3.3E.2, roles: [mme], needs: [restoration]}

network: ../networks/site.yaml

steps:
  - send: {from: enb-1, to: mme-a, value: {initiatingMessage: {procedureCode: PWSRestartIndication, value: {protocolIEs: [
      {id: ECGIListForRestart, value: [{pLMNidentity: 00F110, cell-ID: 0x103}]},
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 1}}},
      {id: TAIListForRestart, value: [{pLMNidentity: 00F110, tAC: 2}]},
      {id: EmergencyAreaIDListForRestart, value: ["000014"]}]}}}}
  - expect:
      node: cbc
      event: recv
      message: PWSRestartIndication
      ies:
        Restarted-Cell-List: [{cell-ID: 0x103}]
        Global-ENB-ID: {eNB-ID: {macroENB-ID: 1}}
        List-of-TAIs-Restart: [{tai: {tAC: 2}}]
        List-of-EAIs-Restart: ["000014"]
