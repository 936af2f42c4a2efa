name: United States (WEA)
sources:
  - >-
    Android's CellBroadcastReceiver of March 2024, res/values-mcc310/config.xml over
    res/values/config.xml, for the handsets
  - >-
    FEMA's guidance for senders of Wireless Emergency Alerts, and published alerts, for WEAHandling,
    BLOCKCHANNEL and the limits on texts and shapes
  - >-
    3GPP TS 23.041 V19.3.0, 9.4.1.2.2, for the meaning of the identifiers
unconfirmed:
  - >-
    DBGFBYPASS=TRUE leaves the coordinates out.
  - >-
    The interval between geo-fencing triggers is this project's choice.
  - >-
    An alert with neither CMAMlongtext nor CMAMtext goes out with its description, and too many
    shapes or points are simplified. A real gateway may refuse both.

cap:
  local_languages: [en]
  additional_languages: [es]
  text_sources: [CMAMlongtext, CMAMtext, description, instruction, headline, event]
  max_characters: 360
  source_limits: {CMAMtext: 90}
  max_shapes: 10
  max_points: 100
  block: [BLOCKCHANNEL=CMAS]
  no_coordinates: [DBGFBYPASS=TRUE]
  identifiers:
    - {status: Exercise, message_id: 4381}
    - {status: Test, message_id: 4398}
    # Every public WEA is marked Severe or Extreme, tests too, so WEAHandling comes first.
    - {parameter: WEAHandling=Presidential, message_id: 4370}
    - {parameter: WEAHandling=Amber, message_id: 4379}
    - {parameter: WEAHandling=Public Safety, message_id: 4396}
    - {parameter: WEAHandling=WEA Test, message_id: 4398}
    - {parameter: WEAHandling=Imminent Threat, by_severity: true}
    - {event: EAN, message_id: 4370}
    - {event: [CAE, amber], message_id: 4379}
    - {event: RMT, message_id: 4380}
    - {event: [RWT, NPT, DMO, testMessage], message_id: 4398}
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
  default_on: [4352-4354, 4356, 4371-4379, 4384-4392, 4396, 4397, 4400]
  default_off: [4355, 4380-4382, 4393-4395, 4398, 4399]
  language_filtered: [4383-4395, 4397, 4399]
  language: en
  second_language: es
  trigger_interval: 30s
