name: "CAP: a polygon across the date line"
description: >-
  It covers the islands on both sides, and not the rest of that latitude. The coordinates on the
  air do the same.

network:
  radio: {paging_cycle: 320ms, sib10_period: 80ms, sib11_period: 160ms, sib12_period: 160ms}
  mmes: [{name: mme-a}]
  enbs:
    - name: enb-1
      id: 1
      cells:
        - {name: west, id: 1, at: [-16.5, 179.8], radius: 5km}
        - {name: east, id: 2, at: [-16.5, -179.55], radius: 15km}
        - {name: far-side, id: 3, at: [-16.5, 0], radius: 5km}
  ues:
    - {name: ue-west, cell: west, at: [-16.5, 179.8]}
    - {name: ue-east, cell: east, at: [-16.5, -179.55]}
    - {name: offshore, cell: east, at: [-16.5, -179.45]}
    - {name: ue-far, cell: far-side}

steps:
  - cap: alerts/cyclone.xml
  - expect:
      node: cbc
      event: send
      message: WriteReplaceWarningRequest
      ies: {Warning-Area-List: {cell-ID-List: [{cell-ID: 0x101}, {cell-ID: 0x102}]}, Warning-Area-Coordinates: present}
  - expect: {node: ue-west, event: alert}
  - expect: {node: ue-east, event: alert}
  - expect: {node: offshore, event: suppressed, reason: outside the warning area}
  - expect_no: {event: alert, for: 500ms}
