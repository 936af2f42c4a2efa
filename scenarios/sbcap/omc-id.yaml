name: "TS 23.041 9.1.3.4.2: the OMC ID in the trace"
description: >-
  The MME writes the OMC ID of a request, or of a stop, to its trace record.

network: ../networks/site.yaml

steps:
  - send: {from: cbc, to: mme-a, value: {initiatingMessage: {procedureCode: Write-Replace-Warning, value: {
      protocolIEs: [
        {id: Message-Identifier, value: 4352},
        {id: Serial-Number, value: 0x4010},
        {id: Repetition-Period, value: 0},
        {id: Number-of-Broadcasts-Requested, value: 1},
        {id: Warning-Type, value: "0180"},
        {id: Omc-Id, value: "6F6D632D31"}]}}}}
  - expect: {node: mme-a, event: trace, request: write, omc_id: "6f6d632d31"}
  - send: {from: cbc, to: mme-a, value: {initiatingMessage: {procedureCode: Stop-Warning, value: {protocolIEs: [
      {id: Message-Identifier, value: 4352},
      {id: Serial-Number, value: 0x4010},
      {id: Omc-Id, value: "6F6D632D32"}]}}}}
  - expect: {node: mme-a, event: trace, request: stop, omc_id: "6f6d632d32"}
