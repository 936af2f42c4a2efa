<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>de-1</identifier>
  <sender>duty@warnings.example</sender>
  <sent>2030-05-01T12:00:00+00:00</sent>
  <status>Actual</status>
  <msgType>Alert</msgType>
  <scope>Public</scope>
  <info>
    <language>de-DE</language>
    <category>Met</category>
    <event>Hochwasser</event>
    <urgency>Immediate</urgency>
    <severity>Extreme</severity>
    <certainty>Observed</certainty>
    <expires>2030-05-01T12:10:00+00:00</expires>
    <description>Hochwasser. Verlassen Sie das Tal.</description>
    <area>
      <areaDesc>The town</areaDesc>
      <circle>50.54,7.11 3</circle>
    </area>
  </info>
  <info>
    <language>en-GB</language>
    <category>Met</category>
    <event>Flood</event>
    <urgency>Immediate</urgency>
    <severity>Extreme</severity>
    <certainty>Observed</certainty>
    <expires>2030-05-01T12:10:00+00:00</expires>
    <description>Flood. Leave the valley.</description>
    <area>
      <areaDesc>The town</areaDesc>
      <circle>50.54,7.11 3</circle>
    </area>
  </info>
</alert>
