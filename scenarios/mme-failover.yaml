name: Failover within an MME pool
description: >-
  The first MME stalls. The CBC times out and gives the same request to its pool
  mate. When the first one wakes, nobody is alerted a second time.

network:
  cbc: {response_timeout: 2s}
  mmes:
    - {name: mme-a, pool: main}
    - {name: mme-b, pool: main}
  enbs:
    - name: enb-1
      cells:
        - {name: old-town, tac: 1, at: [47.376, 8.541], radius: 900}
        - {name: lakeside, tac: 1, at: [47.362, 8.548], radius: 900}
    - name: enb-2
      cells:
        - {name: hillside, tac: 2, at: [47.384, 8.566], radius: 1100}
  ues:
    - {name: ue-1, cell: old-town, imsi: "001010000000042"}
    - {name: ue-2, cell: lakeside, imsi: "001010000000100"}
    - {name: ue-3, cell: hillside}

warnings:
  dam:
    message_id: 4371
    language: en
    text: A dam has failed upstream. Leave the riverbanks and go uphill now.
    repeat: 5s
    broadcasts: 3
    area: {tacs: [1]}
    report: true

steps:
  - fault: {node: mme-a, kind: slow, delay: 4500ms}
  - warn: dam
  - expect: {node: cbc, event: timeout, peer: mme-a, within: 3s}
  - expect: {node: cbc, event: alarm, kind: mme_timeout, peer: mme-a, within: 3s}
  - expect: {node: cbc, event: accepted, peer: mme-b, within: 3s}
  - expect: {node: cbc, event: confirmed, peer: mme-b, cells: 2, within: 3s}
  - expect: {event: alert, kind: cmas, count: 2, within: 5s}
  - expect: {node: cbc, event: late_response, peer: mme-a, within: 6s}
  - expect_no: {event: alert, for: 13s}
