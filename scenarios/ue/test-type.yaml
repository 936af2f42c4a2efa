name: "TS 23.041 9.1.3.4.2: the warning type test is silent"
description: >-
  An ordinary UE reads a test, and shows neither its primary notification nor its text.

network:
  radio: {paging_cycle: 320ms, sib10_period: 80ms, sib11_period: 160ms, sib12_period: 160ms}
  mmes: [{name: mme-a}]
  enbs:
    - name: enb-1
      cells: [{name: cell-1}]
  ues:
    - {name: ue-1, cell: cell-1}

warnings:
  drill: {type: test, text: This is a test., repeat: 1s}

steps:
  - warn: drill
  - expect:
      node: enb-1
      event: recv
      message: WriteReplaceWarningRequest
      ies: {MessageIdentifier: 4355, WarningType: "0780"}
  - expect: {node: ue-1, event: sib10, type: test}
  - expect: {node: ue-1, event: suppressed, kind: primary, reason: test}
  - expect: {node: ue-1, event: suppressed, kind: secondary, reason: test}
  - expect_no: {node: ue-1, event: alert, for: 1s}
