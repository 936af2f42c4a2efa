<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>sluice</identifier>
  <sender>duty@warnings.example</sender>
  <sent>2030-05-01T12:00:00+00:00</sent>
  <status>Actual</status>
  <msgType>Alert</msgType>
  <scope>Public</scope>
  <info>
    <language>en</language>
    <category>Met</category>
    <event>Flood</event>
    <urgency>Immediate</urgency>
    <severity>Extreme</severity>
    <certainty>Observed</certainty>
    <effective>2030-05-01T12:00:02+00:00</effective>
    <expires>2030-05-01T12:00:06+00:00</expires>
    <description>The sluice is open. Leave the banks.</description>
    <area>
      <areaDesc>The river banks</areaDesc>
      <polygon>46.99,7.98 46.99,8.02 47.01,8.02 47.01,7.98 46.99,7.98</polygon>
    </area>
  </info>
</alert>
