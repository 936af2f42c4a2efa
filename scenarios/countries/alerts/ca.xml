<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>ca-1</identifier>
  <sender>duty@warnings.example</sender>
  <sent>2030-05-01T12:00:00+00:00</sent>
  <status>Actual</status>
  <msgType>Alert</msgType>
  <scope>Public</scope>
  <info>
    <language>en-CA</language>
    <category>Rescue</category>
    <event>amber</event>
    <urgency>Immediate</urgency>
    <severity>Severe</severity>
    <certainty>Observed</certainty>
    <eventCode><valueName>profile:CAP-CP:Event:0.4</valueName><value>amber</value></eventCode>
    <expires>2030-05-01T12:10:00+00:00</expires>
    <description>Police are looking for a child of 6.</description>
    <parameter><valueName>layer:SOREM:2.0:WirelessImmediate</valueName><value>Yes</value></parameter>
    <parameter><valueName>layer:SOREM:2.0:WirelessText</valueName><value>Child abducted. Call 911 if you see a red van.</value></parameter>
    <area>
      <areaDesc>The town</areaDesc>
      <circle>45.42,-75.7 3</circle>
    </area>
  </info>
</alert>
