<?xml version="1.0" encoding="UTF-8"?>
<cap:alert xmlns:cap="urn:oasis:names:tc:emergency:cap:1.2">
  <cap:identifier>prefixed</cap:identifier>
  <cap:sender>duty@warnings.example</cap:sender>
  <cap:sent>2030-05-01T12:00:00+00:00</cap:sent>
  <cap:status>Actual</cap:status>
  <cap:msgType>Alert</cap:msgType>
  <cap:scope>Public</cap:scope>
  <cap:references></cap:references>
  <cap:info>
    <cap:language>en</cap:language>
    <cap:category>Met</cap:category>
    <cap:event>Flood</cap:event>
    <cap:urgency>Immediate</cap:urgency>
    <cap:severity>Extreme</cap:severity>
    <cap:certainty>Observed</cap:certainty>
    <cap:expires>2030-05-01T12:10:00+00:00</cap:expires>
    <cap:description>The river is over its banks. Go uphill now.</cap:description>
    <cap:area>
      <cap:areaDesc>The river banks</cap:areaDesc>
      <cap:polygon>46.99,7.98 46.99,8.02 47.01,8.02 47.01,7.98 46.99,7.98</cap:polygon>
    </cap:area>
  </cap:info>
</cap:alert>
