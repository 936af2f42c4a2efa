name: Texts that padding can spoil
description: >-
  A last "@" is a zero septet, also where it ends on an octet boundary. A euro sign as character
  93 needs two septets, and moves to the next page whole.

network: ../networks/site.yaml

warnings:
  at: {message_id: 4371, text: &at "Write to help@", repeat: 2s}
  at-eighth: {message_id: 4371, text: &eighth "Ask us @", repeat: 2s}
  seven: {message_id: 4371, text: &seven "Go home", repeat: 2s}
  euro:
    message_id: 4371
    text: &euro "Shelters are open in all schools and town halls. Buses go there every ten minutes and cost 0€ today."
    repeat: 2s

steps:
  - warn: at
  - warn: at-eighth
  - warn: seven
  - warn: euro
  - expect: {node: ue-1, event: alert, text: *at}
  - expect: {node: ue-1, event: alert, text: *eighth}
  - expect: {node: ue-1, event: alert, text: *seven}
  - expect: {node: ue-1, event: alert, text: *euro}
  - expect: {node: enb-1, event: recv, message: WriteReplaceWarningRequest, count: 4, ies: {DataCodingScheme: 0x0F}}
