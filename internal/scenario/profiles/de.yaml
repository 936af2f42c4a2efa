name: Germany (DE-Alert)
sources:
  - >-
    Android's CellBroadcastReceiver of March 2024, res/values-mcc262/config.xml over
    res/values/config.xml, for the handsets and the four levels
  - >-
    3GPP TS 23.041 V19.3.0, 9.4.1.2.2, for the meaning of the identifiers
unconfirmed:
  - >-
    Which CAP values lead to which identifier is this project's choice. It follows the EU-Alert
    levels of TS 23.041, so only a national emergency gets level 1. German authorities may use level
    1 more widely.
  - >-
    No limit on texts or shapes is set, since none was confirmed.

cap:
  local_languages: [de]
  identifiers:
    - {status: Exercise, message_id: 4381}
    - {status: Test, message_id: 4398}
    - {parameter: WEAHandling=WEA Test, message_id: 4398}
    - {event: RMT, message_id: 4380}
    - {event: [RWT, NPT, DMO, testMessage], message_id: 4398}
    - {event: OPR, message_id: 4382}
    # Levels 1, 2 and 3. Handsets ignore 4371 and 4373 to 4377.
    - {event: EAN, message_id: 4370}
    - {severity: Extreme, urgency: Immediate, certainty: [Observed, Likely], message_id: 4372}
    - {severity: [Extreme, Severe], urgency: [Immediate, Expected], certainty: [Observed, Likely], message_id: 4378}
  default_message_id: 4396  # level 4

handsets:
  always_on: [4370, 4383]
  default_on: [4372, 4378, 4385, 4391, 4396, 4397]
  default_off: [4355, 4380-4382, 4393-4395, 4398, 4399]
  language_filtered: [4383, 4385, 4391, 4393-4395, 4397, 4399]
  language: de
