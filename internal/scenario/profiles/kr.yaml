name: South Korea (KPAS)
sources:
  - >-
    Android's CellBroadcastReceiver of March 2024, res/values-mcc450/config.xml over
    res/values/config.xml, for the handsets
  - >-
    3GPP TS 23.041 V19.3.0, 9.4.1.2.2, for the meaning of the identifiers, which gives the KPAS
    classes
unconfirmed:
  - >-
    Which CAP values lead to which identifier is this project's choice.
  - >-
    Handsets have no identifier for tests, so a test reaches none of them.
  - >-
    No limit on texts or shapes is set, since none was confirmed.

cap:
  local_languages: [ko]
  identifiers:
    - {status: Exercise, message_id: 4381}
    - {status: Test, message_id: 4380}
    - {parameter: WEAHandling=WEA Test, message_id: 4380}
    - {event: [RMT, RWT, NPT, DMO, testMessage], message_id: 4380}
    - {event: [CAE, amber], message_id: 4379}
    # Class 0 (extreme emergency), then class 1 (emergency).
    - {event: EAN, message_id: 4370}
    - {severity: [Extreme, Severe], urgency: [Immediate, Expected], certainty: [Observed, Likely], message_id: 4371}
  default_message_id: 4372  # class 1 (public safety)

handsets:
  always_on: [4370, 4383]
  default_on: [4352-4354, 4356, 4371-4379, 4384, 4385]
  language: ko
