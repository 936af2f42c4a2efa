name: "TS 29.168 4.5.3.4.3: Test Flag 5GS at an MME"
description: >-
  The extension is for a PWS-IWF, and its criticality is reject. Nothing goes on the air.
  One whose criticality is ignore does not hold a warning back.

network: ../networks/site.yaml

steps:
  - send: {from: cbc, to: mme-a, value: {initiatingMessage: {procedureCode: Write-Replace-Warning, value: {
      protocolIEs: [
        {id: Message-Identifier, value: 4352},
        {id: Serial-Number, value: 0x4010},
        {id: Repetition-Period, value: 0},
        {id: Number-of-Broadcasts-Requested, value: 1},
        {id: Warning-Type, value: "0180"}],
      protocolExtensions: [{id: Test-Flag-5GS, extensionValue: "true"}]}}}}
  - expect:
      node: mme-a
      event: send
      message: WriteReplaceWarningResponse
      ies:
        Cause: 1
        Criticality-Diagnostics: {iE-CriticalityDiagnostics: [{iECriticality: reject, iE-ID: 47, typeOfError: not-understood}]}
  - expect_no: {node: enb-1, event: recv, message: WriteReplaceWarningRequest, for: 500ms}
  - send: {from: cbc, to: mme-a, value: {initiatingMessage: {procedureCode: Write-Replace-Warning, value: {
      protocolIEs: [
        {id: Message-Identifier, value: 4352},
        {id: Serial-Number, value: 0x4010},
        {id: Repetition-Period, value: 0},
        {id: Number-of-Broadcasts-Requested, value: 1},
        {id: Warning-Type, value: "0180"}],
      protocolExtensions: [{id: RAT-Selector-5GS, extensionValue: "true"}]}}}}
  - expect: {node: ue-1, event: alert}
