name: "TS 24.301 5.5.1.2: an attach, with authentication, security and a default bearer"
description: >-
  A UE that is switched on gives its IMSI, and is given a GUTI and a bearer.

network:
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}]
  ues:
    - {name: ue-1, cell: cell-1, attach: true, state: off}

steps:
  - power_on: ue-1
  - expect: {node: mme-a, event: nas_recv, message: AttachRequest, fields: {ksi: 7, identity: {imsi: present}, esm: {message: PDNConnectivityRequest}}}
  - expect: {node: ue-1, event: nas_recv, message: AuthenticationRequest}
  - expect: {node: mme-a, event: nas_recv, message: AuthenticationResponse}
  - expect: {node: ue-1, event: nas_recv, message: SecurityModeCommand}
  - expect: {node: mme-a, event: nas_recv, message: SecurityModeComplete, fields: {security: {header: ciphered_new_context}}}
  - expect: {node: ue-1, event: nas_recv, message: AttachAccept, fields: {guti: present, esm: {message: ActivateDefaultEPSBearerContextRequest}}}
  - expect: {node: mme-a, event: nas_recv, message: AttachComplete, fields: {esm: {message: ActivateDefaultEPSBearerContextAccept}}}
  - expect: {node: ue-1, event: rrc_state, state: idle, within: 5s}
