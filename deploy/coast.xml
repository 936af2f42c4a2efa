<?xml version="1.0" encoding="UTF-8"?>
<!-- The polygon covers the cells harbour and beach. Without an expiry, the alert lasts until it is stopped. -->
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>coast</identifier>
  <sender>lab@example.org</sender>
  <sent>2026-01-01T00:00:00+00:00</sent>
  <status>Actual</status>
  <msgType>Alert</msgType>
  <scope>Public</scope>
  <info>
    <language>en</language>
    <category>Met</category>
    <event>Storm surge</event>
    <urgency>Expected</urgency>
    <severity>Extreme</severity>
    <certainty>Likely</certainty>
    <description>A storm surge is expected. Leave the shore.</description>
    <area>
      <areaDesc>The shore</areaDesc>
      <polygon>35.292,139.468 35.296,139.516 35.314,139.514 35.310,139.468 35.292,139.468</polygon>
    </area>
  </info>
</alert>
