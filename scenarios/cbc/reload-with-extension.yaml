name: "TS 29.168 4.5.3.4.3: a Restart Indication with a protocol extension"
description: >-
  An extension of a later release, marked ignore, does not keep the CBC from reloading.

accept: {clause: TS 29.168 4.5.3.4.3, roles: [cbc], needs: [restoration]}

network: ../networks/town.yaml

warnings:
  flood:
    message_id: 4371
    serial: 0x4100
    language: en
    text: Flood. Go uphill.
    repeat: 2s
    broadcasts: 10
    area: {cells: [cell-11, cell-21]}

steps:
  - warn: flood
  - expect: {event: alert, count: 2}
  - send: {from: mme-a, to: cbc, value: {initiatingMessage: {procedureCode: PWS-Restart-Indication, value: {
      protocolIEs: [
        {id: Restarted-Cell-List, value: [{pLMNidentity: 00F110, cell-ID: 0x101}]},
        {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 1}}},
        {id: List-of-TAIs-Restart, value: [{tai: {pLMNidentity: 00F110, tAC: 1}}]}],
      protocolExtensions: [{id: 999, criticality: ignore, extensionValue: "00"}]}}}}
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      message_id: 4371
      serial: 0x4100
      ies: {Global-ENB-ID: {eNB-ID: {macroENB-ID: 1}}}
