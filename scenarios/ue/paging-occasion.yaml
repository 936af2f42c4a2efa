name: "TS 36.304 7: the paging occasion and the 4 s limit"
description: >-
  This IMSI has UE_ID 277, so with T = nB = 128 it listens in subframe 9 of frames 21, 149 and so
  on. The alert keeps the limit of TS 22.268 5.2. The frame numbers hold for a run that starts at
  SFN 0.

network:
  radio: {paging_cycle: 1280ms, nb: T}
  mmes: [{name: mme-a}]
  enbs:
    - name: enb-1
      cells: [{name: cell-1}]
  ues:
    - {name: ue-1, cell: cell-1, imsi: "001010123456789"}

warnings:
  quake: {type: earthquake}

steps:
  - warn: quake
  - expect: {node: ue-1, event: paging, etws: true, sfn: 149, subframe: 9}
  - expect: {node: ue-1, event: paging, etws: true, sfn: 277, subframe: 9}
  - expect: {node: ue-1, event: sib1, scheduled: [10], subframe: 5}
  - expect: {node: ue-1, event: alert, kind: primary, within: 4s}
