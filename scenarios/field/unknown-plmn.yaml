name: S1 Setup from a PLMN that is not served
description: >-
  The MME refuses with unknown-PLMN and gives that eNB no warning. The eNB waits out Time To Wait
  before each new try.

network:
  radio: {paging_cycle: 320ms, sib10_period: 80ms, sib11_period: 160ms, sib12_period: 160ms}
  mmes: [{name: mme-a, time_to_wait: 2s}]
  enbs: [{name: enb-1, id: 1, plmn: 999-99, cells: [{name: cell-1, id: 1, tac: 1}]}]
  ues: [{name: ue-1, cell: cell-1}]

warnings:
  flood: {message_id: 4371, serial: 0x4010, text: Flood., repeat: 2s, broadcasts: 5}

steps:
  - wait: 100ms
  - expect:
      node: enb-1
      event: recv
      message: S1SetupFailure
      within: 2200ms
      ies: {Cause: {misc: unknown-PLMN}, TimeToWait: v2s}
  - warn: flood
  - expect: {node: mme-a, event: trace, asked: 0}
  - expect_no: {node: enb-1, event: send, for: 1700ms}
  - expect: {node: enb-1, event: send, message: S1SetupRequest, within: 2200ms}
