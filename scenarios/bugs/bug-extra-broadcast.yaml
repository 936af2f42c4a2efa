name: "Bug: one broadcast too many"
description: >-
  The eNB broadcasts the text four times where three were requested.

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

violations: [broadcast_count, stray_paging, sib11_end]

steps:
  - fault: {node: enb-1, kind: extra_broadcast}
  - warn: tsunami
  - expect: {node: ue-1, event: alert, kind: primary, within: 4s}
  - expect: {node: ue-1, event: alert, kind: secondary}
  - expect: {node: harbour, event: broadcast_end, sib: 11, broadcasts: 4, within: 45s}
  - wait: 15s
