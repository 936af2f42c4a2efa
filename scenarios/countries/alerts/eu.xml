<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>eu-1</identifier>
  <sender>duty@warnings.example</sender>
  <sent>2030-05-01T12:00:00+00:00</sent>
  <status>Actual</status>
  <msgType>Alert</msgType>
  <scope>Public</scope>
  <info>
    <language>es-ES</language>
    <category>Met</category>
    <event>Calor</event>
    <urgency>Expected</urgency>
    <severity>Moderate</severity>
    <certainty>Likely</certainty>
    <expires>2030-05-01T12:10:00+00:00</expires>
    <description>Calor intenso. Beba agua.</description>
    <area>
      <areaDesc>The town</areaDesc>
      <circle>40.42,-3.7 3</circle>
    </area>
  </info>
</alert>
