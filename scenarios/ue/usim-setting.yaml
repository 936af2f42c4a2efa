name: "TS 23.041 9.1.3.1: the USIM's setting for warnings"
description: >-
  A USIM can have the UE ignore all warnings at home, or in visited networks.

network:
  radio: {paging_cycle: 320ms, sib10_period: 80ms, sib11_period: 160ms, sib12_period: 160ms}
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}]
  ues:
    - {name: local-1, cell: cell-1, usim_ignores: home}
    - {name: local-2, cell: cell-1, usim_ignores: visited}
    - {name: roamer-1, cell: cell-1, imsi: "999990000000001", usim_ignores: home}
    - {name: roamer-2, cell: cell-1, imsi: "999990000000002", usim_ignores: [home, visited]}

warnings:
  dam: {message_id: 4370, text: The dam has broken., repeat: 0s}

steps:
  - warn: dam
  - expect: {node: local-1, event: suppressed, reason: home network}
  - expect: {node: local-2, event: alert}
  - expect: {node: roamer-1, event: alert}
  - expect: {node: roamer-2, event: suppressed, reason: visited network}
  - expect_no: {event: alert, for: 1s}
