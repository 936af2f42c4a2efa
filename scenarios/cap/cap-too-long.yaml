name: "CAP: one text is too long"
description: >-
  That info is refused with the limit, and is not cut. The other language goes out.

network: ../networks/valley.yaml

steps:
  - cap: alerts/too-long.xml
  - expect: {node: cbc, event: refused, warning: too-long/2, reason: "615"}
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest, message_id: 4371}
  - expect: {node: on-the-bank, event: alert, text: The river is over its banks. Go uphill now.}
  - expect_no: {node: cbc, event: send, for: 300ms}
