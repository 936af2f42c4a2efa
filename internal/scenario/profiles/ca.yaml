name: Canada (Alert Ready)
sources:
  - >-
    Android's CellBroadcastReceiver of March 2024, res/values-mcc302/config.xml over
    res/values/config.xml, for the handsets
  - >-
    Sample and published alerts of the NAAD System, for the SOREM parameters and the event code
    amber
  - >-
    3GPP TS 23.041 V19.3.0, 9.4.1.2.2, for the meaning of the identifiers
unconfirmed:
  - >-
    Which CAP values lead to which identifier is this project's choice. Tests get 4380, because
    Canadian handsets show 4398 as an emergency.
  - >-
    An alert without WirelessImmediate goes out. A real gateway may send only those that say Yes.
  - >-
    English is taken for the local language where an alert has both.
  - >-
    Handsets hide their main switch, and carriers say that nobody can opt out. Only what Android
    marks as always on is listed so here.
  - >-
    No limit on texts or shapes is set, since none was confirmed.

cap:
  local_languages: [en, fr]
  text_sources: ["layer:SOREM:2.0:WirelessText", description, instruction, headline, event]
  block: ["layer:SOREM:2.0:WirelessImmediate=No"]
  identifiers:
    - {status: Exercise, message_id: 4381}
    - {status: Test, message_id: 4380}
    - {parameter: WEAHandling=WEA Test, message_id: 4380}
    - {event: EAN, message_id: 4370}
    - {event: [CAE, amber], message_id: 4379}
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
  default_message_id: 4396

handsets:
  always_on: [4370, 4383]
  default_on: [4352-4354, 4356, 4371-4379, 4384-4392, 4396-4399]
  default_off: [4355, 4380-4382, 4393-4395]
  language: en
