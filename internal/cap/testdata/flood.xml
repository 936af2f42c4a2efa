<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>flood-7</identifier>
  <sender>alerts@rivers.example</sender>
  <sent>2030-04-02T10:00:00+02:00</sent>
  <status>Actual</status>
  <msgType>Alert</msgType>
  <scope>Public</scope>
  <references/>
  <info>
    <language>de-CH</language>
    <category>Met</category>
    <event>Hochwasser</event>
    <urgency>Immediate</urgency>
    <severity>Severe</severity>
    <certainty>Observed</certainty>
    <expires>2030-04-02T11:00:00+02:00</expires>
    <headline>Hochwasser in Zürich</headline>
    <description>Die Sihl tritt über die Ufer.
Höher gelegene Orte aufsuchen.</description>
    <instruction>Keller meiden.</instruction>
    <area>
      <areaDesc>Zürich</areaDesc>
      <polygon>47.3,8.5 47.3,8.6 47.4,8.6 47.4,8.5 47.3,8.5</polygon>
      <geocode><valueName>BFS</valueName><value>261</value></geocode>
    </area>
  </info>
  <info>
    <language>fr-CH</language>
    <category>Met</category>
    <event>Crue</event>
    <urgency>Immediate</urgency>
    <severity>Severe</severity>
    <certainty>Observed</certainty>
    <effective>2030-04-02T10:10:00+02:00</effective>
    <expires>2030-04-02T11:00:00+02:00</expires>
    <description>La Sihl déborde. Gagnez les hauteurs au plus tôt.</description>
    <area>
      <areaDesc>Zurich</areaDesc>
      <circle>47.37,8.54 2.5</circle>
    </area>
  </info>
</alert>
