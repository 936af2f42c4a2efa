<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>storm</identifier>
  <sender>duty@warnings.example</sender>
  <sent>2030-05-01T12:00:00+00:00</sent>
  <status>Actual</status>
  <msgType>Alert</msgType>
  <scope>Public</scope>
  <info>
    <language>en</language>
    <category>Met</category>
    <event>Storm</event>
    <urgency>Immediate</urgency>
    <severity>Severe</severity>
    <certainty>Observed</certainty>
    <expires>2030-05-01T12:10:00+00:00</expires>
    <description>Storm. Stay indoors.</description>
    <area>
      <areaDesc>The hills and the harbour</areaDesc>
      <geocode><valueName>DISTRICT</valueName><value>hills</value></geocode>
      <geocode><valueName>WARD</valueName><value>0042</value></geocode>
    </area>
  </info>
</alert>
