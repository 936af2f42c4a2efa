name: "Field: coding schemes that handsets read their own way"
description: >-
  Hebrew is read as UCS2 and 8-bit data as text, as Android does. A text whose language is missing
  is shown with the reason. Russian in 7-bit avoids 0x23, on which old and new handsets disagree.

network: ../networks/site.yaml

warnings:
  hebrew: {message_id: 4371, repeat: 0s, dcs: 0x21, contents: "0105d005d605e205e705d4000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d0a"}
  eight-bit: {message_id: 4372, repeat: 0s, dcs: 0x44, contents: "01466c6f6f640d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d0d05"}
  no-language: {message_id: 4373, repeat: 0s, dcs: 0x11, contents: "01573097073067305930023053308c306f8a137df4306730593002000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d000d1a"}
  filler: {message_id: 4374, repeat: 0s, dcs: 0x11, contents: "010d0a8a137df43067305930029ad853f0307879fb52d530573066304f30603055304430020000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000024"}
  russian: {message_id: 4375, repeat: 0s, language: ru, text: MChS. Zvonite 112.}

steps:
  - warn: hebrew
  - expect: {node: ue-1, event: alert, text: אזעקה, language: he}
  - warn: eight-bit
  - expect: {node: ue-1, event: alert, text: Flood}
  - warn: no-language
  - expect: {node: ue-1, event: alert, text: 地震です。これは訓練です。, reason: does not start with a language}
  - warn: filler
  - expect: {node: ue-1, event: alert, text: 訓練です。高台へ移動してください。, reason: does not start with a language}
  - warn: russian
  - expect: {node: cbc, event: send, message_id: 4375, ies: {Data-Coding-Scheme: 0x10}}
  - expect: {node: ue-1, event: alert, text: MChS. Zvonite 112., language: ru}
