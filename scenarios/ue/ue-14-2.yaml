name: "TS 36.523-1 14.2: ETWS for a connected UE"
description: >-
  Paged with etws-Indication, the UE reads SIB10 and three SIB11 segments, alerts its user and
  shows the text. Ten seconds later the same identifier and serial number come again, and it stays
  quiet.

network:
  radio: {segment_size: 30}
  mmes: [{name: mme-a}]
  enbs:
    - name: enb-1
      cells: [{name: cell-1}]
  ues:
    - {name: ue-1, cell: cell-1, attach: true, state: connected}

warnings:
  quake: {type: earthquake, serial: 0x7010, text: Earthquake. Take cover., repeat: 5s}

steps:
  # The preamble: the UE is registered, and has a radio bearer.
  - expect: {node: mme-a, event: recv, message: InitialContextSetupResponse}
  - expect: {node: mme-a, event: nas_recv, message: AttachComplete}

  - warn: quake
  - expect: {node: ue-1, event: paging, etws: true, cmas: false}
  - expect: {node: ue-1, event: sib1, scheduled: [10, 11]}
  - expect: {node: ue-1, event: sib10, message_id: 4352, serial: 0x7010, type: earthquake}
  - expect: {node: ue-1, event: sib11, segment: 0, last: false}
  - expect: {node: ue-1, event: sib11, segment: 1, last: false}
  - expect: {node: ue-1, event: sib11, segment: 2, last: true}
  - expect: {node: ue-1, event: alert, kind: primary, type: earthquake, within: 4s}
  - expect: {node: ue-1, event: alert, kind: secondary, message_id: 4352, serial: 0x7010, text: Earthquake. Take cover.}
  - expect_no: {node: ue-1, event: alert, for: 10s}
  - expect_no: {node: ue-1, event: rrc_state, for: 1ms}
  - warn: quake
  - expect: {node: ue-1, event: paging, etws: true}
  - expect: {node: ue-1, event: duplicate, kind: primary, serial: 0x7010}
  - expect: {node: ue-1, event: duplicate, kind: secondary, serial: 0x7010}
  - expect_no: {node: ue-1, event: alert, for: 2s}
  - expect_no: {node: ue-1, event: rrc_state, for: 1ms}
