<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>cyclone</identifier>
  <sender>duty@warnings.example</sender>
  <sent>2030-05-01T12:00:00+00:00</sent>
  <status>Actual</status>
  <msgType>Alert</msgType>
  <scope>Public</scope>
  <info>
    <language>en</language>
    <category>Met</category>
    <event>Cyclone</event>
    <urgency>Immediate</urgency>
    <severity>Extreme</severity>
    <certainty>Observed</certainty>
    <expires>2030-05-01T12:10:00+00:00</expires>
    <description>Cyclone. Go to a shelter.</description>
    <area>
      <areaDesc>The islands</areaDesc>
      <polygon>-17,179.5 -17,-179.5 -16,-179.5 -16,179.5 -17,179.5</polygon>
    </area>
  </info>
</alert>
