name: "CAP: two languages, one written right to left"
description: >-
  Each info is a warning of its own. The Arabic one has the additional-language identifier and
  goes as UCS2 with its language, by which handsets filter it.

network: ../networks/valley.yaml

steps:
  - cap: alerts/two-languages.xml
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest, message_id: 4371, ies: {Data-Coding-Scheme: 0x01}}
  - expect: {node: cbc, event: send, message: WriteReplaceWarningRequest, message_id: 4384, ies: {Data-Coding-Scheme: 0x11}}
  - expect:
      node: on-the-bank
      event: alert
      message_id: 4371
      language: en
      text: The river is over its banks. Go uphill now.
  - expect: {node: on-the-bank, event: alert, message_id: 4384, language: ar, text: "فيضان. توجهوا إلى مكان مرتفع الآن."}
  - expect_no: {node: on-the-bank, event: alert, for: 500ms}
