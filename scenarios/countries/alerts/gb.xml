<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>gb-1</identifier>
  <sender>duty@warnings.example</sender>
  <sent>2030-05-01T12:00:00+00:00</sent>
  <status>Actual</status>
  <msgType>Alert</msgType>
  <scope>Public</scope>
  <info>
    <language>en-GB</language>
    <category>Met</category>
    <event>Flood</event>
    <urgency>Immediate</urgency>
    <severity>Severe</severity>
    <certainty>Likely</certainty>
    <expires>2030-05-01T12:10:00+00:00</expires>
    <description>Severe flood warning. Move upstairs now.</description>
    <area>
      <areaDesc>The town</areaDesc>
      <circle>53.1,0.24 3</circle>
    </area>
  </info>
</alert>
