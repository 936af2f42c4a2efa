name: "TS 36.413 8.7.5: MME Configuration Update"
description: >-
  The eNB acknowledges a sound one, refuses a faulty one, and goes on taking warnings.
accept: {clause: TS 36.413 8.7.5, roles: [enb]}

network: ../networks/site.yaml

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 10}

steps:
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: MMEConfigurationUpdate, value: {protocolIEs: [
      {id: MMEname, value: renamed},
      {id: RelativeMMECapacity, value: 10}]}}}}
  - expect: {node: mme-a, event: recv, message: MMEConfigurationUpdateAcknowledge, ies: {CriticalityDiagnostics: absent}}
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: MMEConfigurationUpdate, value: {protocolIEs: [
      {id: 999, criticality: reject, value: "00"}]}}}}
  - expect:
      node: mme-a
      event: recv
      message: MMEConfigurationUpdateFailure
      cause: abstract-syntax-error-reject
      ies:
        CriticalityDiagnostics:
          iEsCriticalityDiagnostics: [{iECriticality: reject, iE-ID: 999, typeOfError: not-understood}]
      clause: TS 36.413 10.3.4.2
      choice: [cause]
  - warn: flood
  - expect: {node: ue-1, event: alert}
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      clause: TS 36.413 8.12.1.2
      ies:
        BroadcastCompletedAreaList:
          cellID-Broadcast: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
