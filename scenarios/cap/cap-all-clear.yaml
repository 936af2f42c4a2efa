name: "CAP: an all-clear sounds no alarm"
description: >-
  It names a tsunami and keeps the severity Extreme, but goes out as public safety and not as ETWS.

network: ../networks/valley.yaml

steps:
  - cap: alerts/all-clear.xml
  - expect_no: {event: alert, kind: primary, for: 1s}
  - expect: {node: sailor, event: alert, message_id: 4396}
