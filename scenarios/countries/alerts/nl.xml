<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>nl-1</identifier>
  <sender>duty@warnings.example</sender>
  <sent>2030-05-01T12:00:00+00:00</sent>
  <status>Actual</status>
  <msgType>Alert</msgType>
  <scope>Public</scope>
  <info>
    <language>nl-NL</language>
    <category>Fire</category>
    <event>Brand</event>
    <urgency>Immediate</urgency>
    <severity>Moderate</severity>
    <certainty>Observed</certainty>
    <expires>2030-05-01T12:10:00+00:00</expires>
    <description>Brand met veel rook. Sluit ramen en deuren.</description>
    <area>
      <areaDesc>The town</areaDesc>
      <circle>51.92,4.48 3</circle>
    </area>
  </info>
</alert>
