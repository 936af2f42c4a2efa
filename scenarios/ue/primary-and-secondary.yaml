name: "TS 23.041 9.1.3.4.4: primary and secondary are judged apart"
description: >-
  A text is shown after the primary notification of the same number. A primary notification that
  follows its text is not.

network:
  radio: {paging_cycle: 320ms, sib10_period: 80ms, sib11_period: 160ms, sib12_period: 160ms}
  mmes: [{name: mme-a}]
  enbs:
    - name: enb-1
      cells: [{name: cell-1}]
  ues:
    - {name: ue-1, cell: cell-1}

warnings:
  primary-1: {type: earthquake, serial: 0x7010}
  text-1: {message_id: 4352, serial: 0x7010, text: Earthquake. Take cover., repeat: 1s}
  primary-2: {type: tsunami, serial: 0x7020}
  text-2: {message_id: 4353, serial: 0x7020, text: Tsunami. Go uphill., repeat: 1s}

steps:
  - warn: primary-1
  - expect: {node: ue-1, event: alert, kind: primary, serial: 0x7010}
  - warn: text-1
  - expect: {node: ue-1, event: alert, kind: secondary, serial: 0x7010}
  - warn: text-2
  - expect: {node: ue-1, event: alert, kind: secondary, serial: 0x7020}
  - warn: primary-2
  - expect: {node: ue-1, event: duplicate, kind: primary, serial: 0x7020}
  - expect_no: {node: ue-1, event: alert, for: 500ms}
