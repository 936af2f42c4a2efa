name: "TS 23.041 9.4.1.2.1: an update changes an ETWS flag"
description: >-
  The popup flag changes in the Warning Type and in the serial number alike, and each update is
  new to the handset.

network: ../networks/town.yaml

warnings:
  quake: {type: earthquake, serial: 0x7010}

steps:
  - warn: quake
  - expect: {node: ue-11, event: alert, serial: 0x7010}
  - update: {warning: quake, popup: false}
  - expect:
      node: enb-1
      event: recv
      message: WriteReplaceWarningRequest
      ies: {SerialNumber: 0x6011, WarningType: "0100"}
  - expect: {node: ue-11, event: alert, serial: 0x6011}
  - update: {warning: quake, popup: true}
  - expect:
      node: enb-1
      event: recv
      message: WriteReplaceWarningRequest
      ies: {SerialNumber: 0x7012, WarningType: "0180"}
  - expect: {node: ue-11, event: alert, serial: 0x7012}
