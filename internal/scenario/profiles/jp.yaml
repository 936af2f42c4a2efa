name: Japan (ETWS)
sources:
  - >-
    Android's CellBroadcastReceiver of March 2024, res/values-mcc440/config.xml over
    res/values/config.xml, for the handsets
  - >-
    3GPP TS 23.041 V19.3.0, 9.4.1.2.2, for the meaning of the identifiers
unconfirmed:
  - >-
    Japan's warnings do not reach the operators as CAP, as far as is known. Which CAP values lead to
    which identifier is this project's choice.
  - >-
    Each operator has identifiers of its own from 40960 for other disasters. They are left out, and
    such alerts get the identifiers by severity, which handsets also listen to.
  - >-
    An alert below the severe class is refused, since handsets listen to no identifier for it.

cap:
  etws: true
  local_languages: [ja]
  identifiers:
    - {status: Exercise, message_id: 4381}
    - {status: Test, message_id: 4380}
    - {parameter: WEAHandling=WEA Test, message_id: 4380}
    - {event: EAN, message_id: 4370}
    - {event: [RMT, RWT, NPT, DMO, testMessage], message_id: 4380}
    - {event: OPR, message_id: 4382}
    - {severity: Extreme, urgency: Immediate, certainty: Observed, message_id: 4371}
    - {severity: Extreme, urgency: Immediate, certainty: Likely, message_id: 4372}
    - {severity: Extreme, urgency: Expected, certainty: Observed, message_id: 4373}
    - {severity: Extreme, urgency: Expected, certainty: Likely, message_id: 4374}
    - {severity: Severe, urgency: Immediate, certainty: Observed, message_id: 4375}
    - {severity: Severe, urgency: Immediate, certainty: Likely, message_id: 4376}
    - {severity: Severe, urgency: Expected, certainty: Observed, message_id: 4377}
    - {severity: Severe, urgency: Expected, certainty: Likely, message_id: 4378}
  refuse_unmatched: true

handsets:
  always_on: [4370, 4383]
  default_on: [4352-4354, 4356, 4371-4379, 4384-4392]
  default_off: [4355, 4380-4382, 4393-4395]
  language: ja
