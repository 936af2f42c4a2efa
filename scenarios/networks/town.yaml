# Three eNBs on one MME.
# cell-12 is cell 2 of eNB 1, so its identity is 0x102. The short radio periods keep a live run brief.
radio: {paging_cycle: 320ms, sib10_period: 80ms, sib11_period: 160ms, sib12_period: 160ms}
cbc: {response_timeout: 1s, retry_interval: 3s, name_cells: true}
mmes: [{name: mme-a}]
enbs:
  - {name: enb-1, id: 1, cells: [{name: cell-11, id: 1, tac: 1}, {name: cell-12, id: 2, tac: 1}]}
  - {name: enb-2, id: 2, cells: [{name: cell-21, id: 1, tac: 2}]}
  - {name: enb-3, id: 3, cells: [{name: cell-31, id: 1, tac: 3}]}
ues:
  - {name: ue-11, cell: cell-11}
  - {name: ue-12, cell: cell-12}
  - {name: ue-21, cell: cell-21}
  - {name: ue-31, cell: cell-31}
  - {name: newcomer, cell: cell-11, state: "off"}
