name: "TS 29.168 4.3.3F.2: a Failure Indication goes on to the CBC"
description: >-
  It has the eNB's identity and its failed cells.
accept: {clause: TS 29.168 4.3.3F.2, roles: [mme], needs: [restoration]}

network: ../networks/site.yaml

steps:
  - fault: {node: cell-3, kind: pws_failure}
  - expect:
      node: cbc
      event: recv
      message: PWSFailureIndication
      ies: {Failed-Cell-List: [{cell-ID: 0x103}], Global-ENB-ID: {eNB-ID: {macroENB-ID: 1}}}
