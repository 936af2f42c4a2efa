<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>ca-not-wireless</identifier>
  <sender>duty@warnings.example</sender>
  <sent>2030-05-01T12:00:00+00:00</sent>
  <status>Actual</status>
  <msgType>Alert</msgType>
  <scope>Public</scope>
  <info>
    <language>en-CA</language>
    <category>Met</category>
    <event>wind</event>
    <urgency>Immediate</urgency>
    <severity>Severe</severity>
    <certainty>Observed</certainty>
    <expires>2030-05-01T12:10:00+00:00</expires>
    <description>Strong winds tonight.</description>
    <parameter><valueName>layer:SOREM:2.0:WirelessImmediate</valueName><value>No</value></parameter>
    <area>
      <areaDesc>The town</areaDesc>
      <circle>45.42,-75.7 3</circle>
    </area>
  </info>
</alert>
