<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>all-clear</identifier>
  <sender>duty@warnings.example</sender>
  <sent>2030-05-01T12:00:00+00:00</sent>
  <status>Actual</status>
  <msgType>Alert</msgType>
  <scope>Public</scope>
  <info>
    <language>en</language>
    <category>Geo</category>
    <event>Tsunami</event>
    <responseType>AllClear</responseType>
    <urgency>Past</urgency>
    <severity>Extreme</severity>
    <certainty>Observed</certainty>
    <expires>2030-05-01T12:10:00+00:00</expires>
    <description>The tsunami warning has ended.</description>
    <area>
      <areaDesc>The harbour</areaDesc>
      <circle>47.00,8.10 1</circle>
    </area>
  </info>
</alert>
