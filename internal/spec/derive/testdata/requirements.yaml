# The requirements behind scenarios/derived, in our own words.
# They are the 22 of "Sherlock on Specs: Building LTE Conformance Tests through Automated Reasoning".
- id: S1
  state: the UE holds a security context
  when: the UE deletes the eKSI
  then: the UE shall treat its keys as invalid
- id: S2
  when: a SECURITY MODE COMMAND activates a partial security context
  then: the UE shall delete the former security context
- id: S3
  state: the UE is attaching for an emergency
  when: the UE creates a security context with EIA0
  then: the UE shall delete the former security context
- id: S4
  state: EMM-DEREGISTERED, the UE holds a security context
  when: the UE starts an attach
  then: the UE shall mark the stored context as invalid
- id: S5
  state: after security activation
  when: the UE receives a replayed message
  then: the UE shall discard it
- id: S6
  state: before security activation
  when: the UE receives a plain message
  then: the UE shall not process it
- id: S7
  state: after security activation
  when: the UE receives a message with a bad MAC
  then: the UE shall not process it
- id: S8
  state: after security activation
  when: the UE receives a plain message
  then: the UE shall discard it
- id: S9
  state: after security activation
  when: the UE receives an unciphered message
  then: the UE shall discard it
- id: S10
  when: the separation bit in AUTN is 0
  then: "the UE shall answer with AUTHENTICATION FAILURE, cause #26"
- id: S11
  when: an AUTHENTICATION REQUEST has a stale SQN
  then: "the UE shall answer with AUTHENTICATION FAILURE, cause #21, with AUTS"
- id: S12
  state: an attach or TAU is under way
  when: a SECURITY MODE COMMAND carries a wrong HASH-MME
  then: the UE shall return its request in the Replayed NAS message container IE
- id: S13
  when: an ATTACH REJECT carries a T3402 value
  then: If the message is protected, the UE shall use that value. Otherwise it shall use the default.
- id: S14
  state: before security activation
  when: "the UE receives a plain ATTACH REJECT, TAU REJECT or SERVICE REJECT with cause #3, #6, #7, #8, #11, #12, #13, #14, #15, #31 or #35"
  then: the UE shall start T3247
- id: S15
  state: before security activation
  when: the UE receives a plain AUTHENTICATION REJECT
  then: the UE shall start T3247
- id: S16
  state: no emergency
  when: a SECURITY MODE COMMAND selects EIA0
  then: the UE shall not accept it
- id: S17
  when: "the UE receives a plain ATTACH REJECT with cause #25"
  then: the UE shall discard it
- id: S18
  when: "the UE receives a plain ATTACH REJECT with cause #22"
  then: the UE shall start T3346 with a random value
- id: S19
  when: "the UE receives a plain TAU REJECT with cause #25"
  then: the UE shall discard it
- id: S20
  when: "the UE receives a plain TAU REJECT with cause #22"
  then: the UE shall start T3346 with a random value
- id: S21
  when: "the UE receives a plain SERVICE REJECT with cause #25 or #31"
  then: the UE shall discard it
- id: S22
  when: "the UE receives a plain SERVICE REJECT with cause #22"
  then: the UE shall start T3346 with a random value
