name: "TS 36.413 8.12.3: an eNB that has restarted asks for its warnings"
description: >-
  After S1 Setup it sends a PWS Restart Indication.
accept: {clause: TS 36.413 8.12.3, roles: [enb], needs: [restoration]}

network: ../networks/site.yaml

steps:
  - restart: enb-1
  - expect: {node: mme-a, event: recv, message: S1SetupRequest, clause: TS 36.413 8.7.3.1}
  - expect: {node: mme-a, event: recv, message: PWSRestartIndication, ies: {Global-ENB-ID: {eNB-ID: {macroENB-ID: 1}}}}
