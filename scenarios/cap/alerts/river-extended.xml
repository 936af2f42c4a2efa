<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>river-extended</identifier>
  <sender>duty@warnings.example</sender>
  <sent>2030-05-01T12:01:00+00:00</sent>
  <status>Actual</status>
  <msgType>Update</msgType>
  <scope>Public</scope>
  <references>duty@warnings.example,river,2030-05-01T12:00:00+00:00</references>
  <info>
    <language>en</language>
    <category>Met</category>
    <event>Flood</event>
    <urgency>Immediate</urgency>
    <severity>Extreme</severity>
    <certainty>Observed</certainty>
    <expires>2030-05-01T12:30:00+00:00</expires>
    <description>The river is over its banks. Go uphill now.</description>
    <area>
      <areaDesc>The river banks and the harbour</areaDesc>
      <polygon>46.99,7.98 46.99,8.02 47.01,8.02 47.01,7.98 46.99,7.98</polygon>
      <circle>47.00,8.10 1</circle>
    </area>
  </info>
</alert>
