# One eNB with three cells, whose identities are 0x101 to 0x103. The short radio periods keep a live run brief.
radio: {paging_cycle: 320ms, sib10_period: 80ms, sib11_period: 160ms, sib12_period: 160ms}
cbc: {response_timeout: 1s, name_cells: true}
mmes: [{name: mme-a, trace_timeout: 1s, time_to_wait: 1s}]
enbs:
  - name: enb-1
    id: 1
    cells:
      - {name: cell-1, id: 1, tac: 1, eai: [10]}
      - {name: cell-2, id: 2, tac: 1, eai: [20]}
      - {name: cell-3, id: 3, tac: 2, eai: [20]}
ues:
  - {name: ue-1, cell: cell-1}
