name: A Repetition Period of 4096, and a padded tracking area code
description: >-
  Two eNBs get the same faulty request at once, and only the tolerant one broadcasts it. The MME
  reads an S1 Setup Request whose TAC was moved to an octet boundary.

network:
  mmes: [{name: mme-a, tolerate: all}]
  enbs:
    - {name: enb-1, id: 1, tolerate: repetition_period, cells: [{name: cell-1}]}
    - {name: enb-7, id: 7, cells: [{name: cell-7}]}

steps:
  - send:
      from: mme-a
      to: enb-1
      value: &request
        initiatingMessage:
          procedureCode: WriteReplaceWarning
          value:
            protocolIEs:
              - {id: MessageIdentifier, value: 4371}
              - {id: SerialNumber, value: 0x4010}
              - {id: RepetitionPeriod, value: {_raw: "1000"}}
              - {id: NumberofBroadcastRequest, value: 2}
              - {id: DataCodingScheme, value: "44"}
              - {id: WarningMessageContents, value: "012121212121212121212121212121212121212121212121212121212121212121212121212121212121212121212121212121212121212121212121212121212121212121212121212121212121212121212101"}
              - {id: ConcurrentWarningMessageIndicator, value: "true"}
  - send: {from: mme-a, to: enb-7, value: *request}
  - expect: {node: enb-1, event: protocol_error, reason: "tolerated (repetition_period)"}
  - expect: {node: cell-1, event: broadcast_start, repeat_ms: 4096000}
  - expect: {node: enb-7, event: protocol_error, reason: "set `tolerate: [repetition_period]`"}
  - expect_no: {node: cell-7, event: broadcast_start, for: 100ms}
  - send:
      from: enb-7
      to: mme-a
      value:
        initiatingMessage:
          procedureCode: S1Setup
          value:
            protocolIEs:
              - {id: Global-ENB-ID, value: {pLMNidentity: "00f110", eNB-ID: {macroENB-ID: "000070"}}}
              - {id: SupportedTAs, value: {_raw: "000000090000f110"}}
              - {id: DefaultPagingDRX, value: v128}
  - expect: {node: mme-a, event: protocol_error, reason: "tolerated (alignment)"}
  - expect: {node: enb-7, event: recv, message: S1SetupResponse}
