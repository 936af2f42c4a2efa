name: United Kingdom (Emergency Alerts)
sources:
  - >-
    Android's CellBroadcastReceiver of March 2024, res/values-mcc234/config.xml over
    res/values/config.xml, for the handsets
  - >-
    The government's published Emergency Alerts software, for the text's source and length and the
    events EAN, RMT and OPR
  - >-
    3GPP TS 23.041 V19.3.0, 9.4.1.2.2, for the meaning of the identifiers
unconfirmed:
  - >-
    The identifiers by severity are those of TS 23.041. Which of them the government uses is not
    confirmed.
  - >-
    An alert below the severe class is refused, since handsets listen to no identifier for it.

cap:
  local_languages: [en]
  text_sources: [description, instruction, headline, event]
  max_characters: 1395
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
  default_on: [4371-4378, 4384-4391]
  default_off: [4380, 4381, 4393, 4394]  # only a debug build listens to 4382
  language: en
