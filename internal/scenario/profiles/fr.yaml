name: France (FR-Alert)
sources:
  - >-
    Android's CellBroadcastReceiver of March 2024, res/values-mcc208/config.xml over
    res/values/config.xml, for the handsets and the four levels
  - >-
    3GPP TS 23.041 V19.3.0, 9.4.1.2.2, for the meaning of the identifiers
unconfirmed:
  - >-
    Which CAP values lead to which identifier is this project's choice.
  - >-
    No limit on texts or shapes is set, since none was confirmed.

cap:
  local_languages: [fr]
  identifiers:
    # Handsets show exercises, 4381, unless the user switches them off.
    - {status: Exercise, message_id: 4381}
    - {status: Test, message_id: 4380}
    - {parameter: WEAHandling=WEA Test, message_id: 4380}
    - {event: [RMT, RWT, NPT, DMO, testMessage], message_id: 4380}
    - {event: [CAE, amber], message_id: 4379}
    # Levels 1, 2 and 3.
    - {event: EAN, message_id: 4370}
    - {severity: Extreme, urgency: Immediate, certainty: [Observed, Likely], message_id: 4371}
    - {severity: [Extreme, Severe], urgency: [Immediate, Expected], certainty: [Observed, Likely], message_id: 4375}
  default_message_id: 4396  # level 4

handsets:
  always_on: [4370, 4383]
  default_on: [4371, 4375, 4379, 4381, 4384, 4388, 4392, 4394, 4396, 4397]
  default_off: [4380, 4393]
  language_filtered: [4383, 4384, 4388, 4392-4394, 4397]
  language: fr
