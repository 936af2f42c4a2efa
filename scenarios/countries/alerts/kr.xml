<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>kr-1</identifier>
  <sender>duty@warnings.example</sender>
  <sent>2030-05-01T12:00:00+00:00</sent>
  <status>Actual</status>
  <msgType>Alert</msgType>
  <scope>Public</scope>
  <info>
    <language>ko-KR</language>
    <category>Met</category>
    <event>폭염</event>
    <urgency>Immediate</urgency>
    <severity>Moderate</severity>
    <certainty>Observed</certainty>
    <expires>2030-05-01T12:10:00+00:00</expires>
    <description>폭염 경보. 야외 활동을 자제하세요.</description>
    <area>
      <areaDesc>The town</areaDesc>
      <circle>37.57,126.98 3</circle>
    </area>
  </info>
</alert>
