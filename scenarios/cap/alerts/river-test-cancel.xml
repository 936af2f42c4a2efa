<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>river-test-cancel</identifier>
  <sender>duty@warnings.example</sender>
  <sent>2030-05-01T12:01:00+00:00</sent>
  <status>Test</status>
  <msgType>Cancel</msgType>
  <scope>Public</scope>
  <references>duty@warnings.example,river,2030-05-01T12:00:00+00:00</references>
</alert>
