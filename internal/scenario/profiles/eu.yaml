name: EU-Alert, for a country without a profile of its own
sources:
  - >-
    3GPP TS 23.041 V19.3.0, 9.4.1.2.2, for the meaning of the identifiers, which gives the EU-Alert
    levels of ETSI TS 102 900
unconfirmed:
  - >-
    These handsets are the standard's, and no real country's. Most countries listen to fewer
    identifiers, and many do not listen to 4396.
  - >-
    ETSI TS 102 900 itself was not consulted. Which CAP values lead to which identifier is this
    project's choice.
  - >-
    The standard allows geo-fencing triggers, but no country is known to send them.

cap:
  identifiers:
    - {status: Exercise, message_id: 4381}
    - {status: Test, message_id: 4398}
    - {parameter: WEAHandling=WEA Test, message_id: 4398}
    - {event: EAN, message_id: 4370}  # level 1
    - {event: [CAE, amber], message_id: 4379}
    - {event: RMT, message_id: 4380}
    - {event: [RWT, NPT, DMO, testMessage], message_id: 4398}
    - {event: OPR, message_id: 4382}
    # Level 2 is 4371 and 4372, and level 3 is 4373 to 4378.
    - {severity: Extreme, urgency: Immediate, certainty: Observed, message_id: 4371}
    - {severity: Extreme, urgency: Immediate, certainty: Likely, message_id: 4372}
    - {severity: Extreme, urgency: Expected, certainty: Observed, message_id: 4373}
    - {severity: Extreme, urgency: Expected, certainty: Likely, message_id: 4374}
    - {severity: Severe, urgency: Immediate, certainty: Observed, message_id: 4375}
    - {severity: Severe, urgency: Immediate, certainty: Likely, message_id: 4376}
    - {severity: Severe, urgency: Expected, certainty: Observed, message_id: 4377}
    - {severity: Severe, urgency: Expected, certainty: Likely, message_id: 4378}
  default_message_id: 4396  # level 4

handsets:
  always_on: [4370, 4383]
  default_on: [4371-4379, 4384-4392, 4396, 4397, 4400]
  default_off: [4380-4382, 4393-4395, 4398, 4399, 6400]
  language_filtered: [4383-4395, 4397, 4399]
  language: en
