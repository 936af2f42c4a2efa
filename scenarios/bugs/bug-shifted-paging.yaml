name: "Bug: shifted paging"
description: >-
  The eNB pages one cycle late, so each paging is missing where it was due and stray where it
  came.

network:
  mmes:
    - name: mme-a
  enbs:
    - name: enb-1
      radio: {segment_size: 64}
      cells:
        - {name: harbour, tac: 1}
  ues:
    - {name: ue-1, cell: harbour, imsi: "001010123456789"}

warnings:
  tsunami:
    type: tsunami
    text: A tsunami is on its way. Leave the harbour now and walk to high ground. Stay there until you are told that it is safe.
    repeat: 10s
    broadcasts: 3

violations: [stray_paging, secondary_paging]

steps:
  - fault: {node: enb-1, kind: shifted_paging}
  - warn: tsunami
  - expect: {node: ue-1, event: alert, kind: primary, within: 4s}
  - expect: {node: ue-1, event: alert, kind: secondary}
  - expect: {node: harbour, event: broadcast_end, sib: 11, broadcasts: 3, within: 45s}
  - wait: 15s
