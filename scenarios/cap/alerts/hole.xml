<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>hole</identifier>
  <sender>duty@warnings.example</sender>
  <sent>2030-05-01T12:00:00+00:00</sent>
  <status>Actual</status>
  <msgType>Alert</msgType>
  <scope>Public</scope>
  <info>
    <language>en</language>
    <category>Met</category>
    <event>Heavy rain</event>
    <urgency>Immediate</urgency>
    <severity>Severe</severity>
    <certainty>Observed</certainty>
    <expires>2030-05-01T12:10:00+00:00</expires>
    <description>Heavy rain on the slopes.</description>
    <area>
      <areaDesc>All but the banks and the hills</areaDesc>
      <polygon>46.9,7.9 46.9,8.2 47.3,8.2 47.3,7.9 46.9,7.9</polygon>
      <geocode><valueName>EXCLUDE_POLYGON</valueName><value>46.99,7.98 46.99,8.02 47.01,8.02 47.01,7.98 46.99,7.98</value></geocode>
      <geocode><valueName>EXCLUDE_POLYGON</valueName><value>47.15,7.95 47.15,8.05 47.25,8.05 47.25,7.95 47.15,7.95</value></geocode>
    </area>
  </info>
</alert>
