name: "TS 36.523-1 18.1.2: CMAS for a connected UE"
description: >-
  Paged with cmas-Indication and nothing else, the UE joins three SIB12 segments and shows the
  text. Ten seconds later the same identifier and serial number come again, and it stays quiet.

network:
  radio: {segment_size: 30}
  mmes: [{name: mme-a}]
  enbs:
    - name: enb-1
      cells: [{name: cell-1}]
  ues:
    - {name: ue-1, cell: cell-1, attach: true, state: connected}

warnings:
  flood: {message_id: 4370, serial: 0x4010, text: Flood. Go uphill., repeat: 5s}

steps:
  # The preamble: the UE is registered, and has a radio bearer.
  - expect: {node: mme-a, event: recv, message: InitialContextSetupResponse}
  - expect: {node: mme-a, event: nas_recv, message: AttachComplete}

  - warn: flood

  # These two octets hold no paging record and no systemInfoModification.
  - expect: {node: ue-1, event: paging, etws: false, cmas: true, hex: 0b00}
  - expect: {node: ue-1, event: sib1, scheduled: [12]}
  - expect: {node: ue-1, event: sib12, segment: 0, last: false}
  - expect: {node: ue-1, event: sib12, segment: 1, last: false}
  - expect: {node: ue-1, event: sib12, segment: 2, last: true}
  - expect: {node: ue-1, event: alert, kind: cmas, message_id: 4370, serial: 0x4010, text: Flood. Go uphill.}
  - expect_no: {node: ue-1, event: alert, for: 10s}
  - expect_no: {node: ue-1, event: rrc_state, for: 1ms}
  - warn: flood
  - expect: {node: ue-1, event: paging, cmas: true}
  - expect: {node: ue-1, event: duplicate, kind: cmas, serial: 0x4010}
  - expect_no: {node: ue-1, event: alert, for: 2s}
  - expect_no: {node: ue-1, event: rrc_state, for: 1ms}
