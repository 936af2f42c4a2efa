name: "TS 36.413 10.3.4.2: notify, in an S1 Setup Response"
description: >-
  The eNB reports the IE in an Error Indication, and takes warnings all the same.
accept: {clause: TS 36.413 10.3.4.2, roles: [enb]}

network: ../networks/site.yaml

steps:
  # The MME is silent on a new association, and the steps answer for it.
  - fault: {node: mme-a, kind: silent}
  - fault: {link: [enb-1, mme-a], kind: cut}
  - expect: {node: mme-a, event: link_down, peer: enb-1}
  - heal: [enb-1, mme-a]
  - expect: {node: mme-a, event: recv, message: S1SetupRequest, clause: TS 36.413 8.7.3.1}
  - send: {from: mme-a, to: enb-1, value: {successfulOutcome: {procedureCode: S1Setup, value: {protocolIEs: [
      {id: ServedGUMMEIs, value: [{servedPLMNs: [00F110], servedGroupIDs: ["0001"], servedMMECs: ["01"]}]},
      {id: RelativeMMECapacity, value: 255},
      {id: 999, criticality: notify, value: "00"}]}}}}
  - expect:
      node: enb-1
      event: send
      message: ErrorIndication
      cause: abstract-syntax-error-ignore-and-notify
      ies:
        CriticalityDiagnostics:
          procedureCode: 17
          triggeringMessage: successful-outcome
          procedureCriticality: reject
          iEsCriticalityDiagnostics: [{iECriticality: notify, iE-ID: 999, typeOfError: not-understood}]
      choice: [cause]
  - send: {from: mme-a, to: enb-1, value: {initiatingMessage: {procedureCode: WriteReplaceWarning, value: {protocolIEs: [
      {id: MessageIdentifier, value: 4352},
      {id: SerialNumber, value: 0x7010},
      {id: RepetitionPeriod, value: 0},
      {id: NumberofBroadcastRequest, value: 1},
      {id: WarningType, value: "0180"}]}}}}
  - expect:
      node: enb-1
      event: send
      message: WriteReplaceWarningResponse
      ies:
        BroadcastCompletedAreaList:
          cellID-Broadcast: [{eCGI: {cell-ID: 0x101}}, {eCGI: {cell-ID: 0x102}}, {eCGI: {cell-ID: 0x103}}]
