<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>us-test</identifier>
  <sender>duty@warnings.example</sender>
  <sent>2030-05-01T12:00:00+00:00</sent>
  <status>Actual</status>
  <msgType>Alert</msgType>
  <scope>Public</scope>
  <info>
    <language>en-US</language>
    <category>Safety</category>
    <event>Required Weekly Test</event>
    <urgency>Immediate</urgency>
    <severity>Extreme</severity>
    <certainty>Observed</certainty>
    <eventCode><valueName>SAME</valueName><value>RWT</value></eventCode>
    <expires>2030-05-01T12:10:00+00:00</expires>
    <description>This is a test.</description>
    <parameter><valueName>WEAHandling</valueName><value>WEA Test</value></parameter>
    <area>
      <areaDesc>The town</areaDesc>
      <circle>29.76,-95.37 3</circle>
    </area>
  </info>
</alert>
