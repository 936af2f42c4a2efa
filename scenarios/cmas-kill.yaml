name: An endless alert is killed
description: >-
  An alert repeats until it is stopped. The cell reports how often it went out,
  and a handset that is switched on afterwards never sees it.

network:
  mmes:
    - name: mme-a
  enbs:
    - name: enb-1
      cells:
        - {name: centre, tac: 1}
  ues:
    - {name: ue-1, cell: centre}
    - {name: latecomer, cell: centre, state: "off"}

warnings:
  water:
    message_id: 4396
    language: en
    text: Boil tap water before you drink it.
    repeat: 10s
    broadcasts: 0
    report: true

steps:
  - warn: water
  - expect: {node: ue-1, event: alert, text: Boil tap water before you drink it.}
  - wait: 25s
  - kill: water
  - expect: {node: enb-1, event: recv, message: KillRequest}
  - expect: {node: centre, event: broadcast_end, reason: killed, broadcasts: 3}
  - expect: {node: cbc, event: confirmed, request: stop, cells: 1}
  - expect: {node: ue-1, event: sib1, scheduled: [], within: 2s}
  - power_on: latecomer
  - expect_no: {event: alert, for: 30s}
