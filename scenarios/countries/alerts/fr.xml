<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>fr-1</identifier>
  <sender>duty@warnings.example</sender>
  <sent>2030-05-01T12:00:00+00:00</sent>
  <status>Actual</status>
  <msgType>Alert</msgType>
  <scope>Public</scope>
  <info>
    <language>fr-FR</language>
    <category>Met</category>
    <event>Crue</event>
    <urgency>Expected</urgency>
    <severity>Severe</severity>
    <certainty>Likely</certainty>
    <expires>2030-05-01T12:10:00+00:00</expires>
    <description>Crue attendue. Gagnez les hauteurs.</description>
    <area>
      <areaDesc>The town</areaDesc>
      <circle>43.7,7.27 3</circle>
    </area>
  </info>
</alert>
