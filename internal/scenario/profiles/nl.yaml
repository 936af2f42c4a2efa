name: Netherlands (NL-Alert)
sources:
  - >-
    Android's CellBroadcastReceiver of March 2024, res/values-mcc204/config.xml over
    res/values/config.xml, for the handsets
  - >-
    3GPP TS 23.041 V19.3.0, 9.4.1.2.2, for the meaning of the identifiers
unconfirmed:
  - >-
    Which CAP values lead to which identifier is this project's choice. Every alert but a national
    emergency gets 4371, the one identifier for which Dutch handsets have a switch.
  - >-
    Handsets do not listen to 4384, so an additional language reaches nobody. A sender must put all
    languages in one text.

cap:
  local_languages: [nl]
  identifiers:
    - {status: Exercise, message_id: 4381}
    - {status: Test, message_id: 4380}
    - {parameter: WEAHandling=WEA Test, message_id: 4380}
    - {event: [RMT, RWT, NPT, DMO, testMessage], message_id: 4380}
    - {event: OPR, message_id: 4382}
    - {event: EAN, message_id: 4370}
  default_message_id: 4371

handsets:
  always_on: [4370, 4383]
  default_on: [4352-4354, 4356, 4371-4379, 4386-4392]
  default_off: [4355, 4380-4382, 4393-4395]
  language: nl
