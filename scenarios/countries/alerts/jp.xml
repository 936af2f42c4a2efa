<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>jp-1</identifier>
  <sender>duty@warnings.example</sender>
  <sent>2030-05-01T12:00:00+00:00</sent>
  <status>Actual</status>
  <msgType>Alert</msgType>
  <scope>Public</scope>
  <info>
    <language>ja-JP</language>
    <category>Geo</category>
    <event>大津波警報</event>
    <urgency>Immediate</urgency>
    <severity>Extreme</severity>
    <certainty>Observed</certainty>
    <expires>2030-05-01T12:10:00+00:00</expires>
    <description>大津波警報。高台へ避難してください。</description>
    <area>
      <areaDesc>The town</areaDesc>
      <circle>38.43,141.3 3</circle>
    </area>
  </info>
</alert>
