# One UE that attaches, and two tracking areas.
mmes: [{name: mme-a, security: {integrity: [eia2], ciphering: [eea2]}}]
enbs:
  - name: enb-1
    cells: [{name: cell-1, tac: 1}, {name: cell-2, tac: 2}]
ues: [{name: ue-1, cell: cell-1, attach: true}]
