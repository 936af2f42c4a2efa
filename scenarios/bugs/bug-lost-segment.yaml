name: "Bug: lost segment"
description: >-
  The eNB never sends the middle segment of the text, so the handset cannot show it.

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

violations: [segments]

steps:
  - fault: {node: enb-1, kind: lost_segment}
  - warn: tsunami
  - expect: {node: ue-1, event: alert, kind: primary, within: 4s}
  - expect_no: {node: ue-1, event: alert, kind: secondary, for: 35s}
