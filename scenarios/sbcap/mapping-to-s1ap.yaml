name: "TS 29.168 4.3.3.2: the IEs that go on to S1AP"
description: >-
  Each keeps its value. The List of TAIs, the OMC ID, the request for an indication and the Global
  eNB ID end at the MME.
accept: {clause: TS 29.168 4.3.3.2, roles: [mme]}

network: ../networks/town.yaml

steps:
  - send: {from: cbc, to: mme-a, value: {initiatingMessage: {procedureCode: Write-Replace-Warning, value: {protocolIEs: [
      {id: Message-Identifier, value: 4352},
      {id: Serial-Number, value: 0x7010},
      {id: List-of-TAIs, value: [{tai: {pLMNidentity: 00F110, tAC: 2}}]},
      {id: Warning-Area-List, value: {cell-ID-List: [{pLMNidentity: 00F110, cell-ID: 0x201}]}},
      {id: Repetition-Period, value: 7},
      {id: Extended-Repetition-Period, value: 5000},
      {id: Number-of-Broadcasts-Requested, value: 65535},
      {id: Warning-Type, value: "0180"},
      {id: Warning-Security-Information, value: &signature "5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a"},
      {id: Data-Coding-Scheme, value: 0x01},
      {id: Warning-Message-Content, value: &page "01d4f29cde68341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d10004"},
      {id: Omc-Id, value: "4f4d43"},
      {id: Concurrent-Warning-Message-Indicator, value: "true"},
      {id: Send-Write-Replace-Warning-Indication, value: "true"},
      {id: Global-ENB-ID, value: {pLMNidentity: 00F110, eNB-ID: {macroENB-ID: 2}}},
      {id: Warning-Area-Coordinates, value: "30288000020000000040"}]}}}}
  - expect:
      node: mme-a
      event: send
      message: WriteReplaceWarningResponse
      protocol: sbcap
      ies: {Cause: 0, Unknown-Tracking-Area-List: absent}
  - expect:
      node: enb-2
      event: recv
      message: WriteReplaceWarningRequest
      ies:
        MessageIdentifier: 4352
        SerialNumber: 0x7010
        WarningAreaList: {cellIDList: [{pLMNidentity: 00F110, cell-ID: 0x201}]}
        RepetitionPeriod: 7
        ExtendedRepetitionPeriod: 5000
        NumberofBroadcastRequest: 65535
        WarningType: "0180"
        WarningSecurityInfo: *signature
        DataCodingScheme: 0x01
        WarningMessageContents: *page
        ConcurrentWarningMessageIndicator: "true"
        WarningAreaCoordinates: "30288000020000000040"
      choice: [WarningSecurityInfo]

  # An IE that S1AP does not have would be a protocol error here.
  - expect_no: {node: enb-2, event: protocol_error, for: 200ms}
