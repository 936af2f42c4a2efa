# The requirements of TS 24.301 4.4.3.5 on the NAS COUNT, in our own words.
- id: W1
  state: after security activation
  when: the NAS COUNT wraps round
  then: the UE shall release the connection
- id: W2
  state: after security activation
  when: the NAS COUNT wraps round
  then: the UE shall delete the eKSI
- id: W3
  state: EIA0 is in use
  when: the NAS COUNT wraps round
  then: the UE shall not release the connection
