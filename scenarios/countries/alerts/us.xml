<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>us-1</identifier>
  <sender>duty@warnings.example</sender>
  <sent>2030-05-01T12:00:00+00:00</sent>
  <status>Actual</status>
  <msgType>Alert</msgType>
  <scope>Public</scope>
  <info>
    <language>en-US</language>
    <category>Met</category>
    <event>Flash Flood Warning</event>
    <urgency>Immediate</urgency>
    <severity>Severe</severity>
    <certainty>Likely</certainty>
    <eventCode><valueName>SAME</valueName><value>FFW</value></eventCode>
    <expires>2030-05-01T12:10:00+00:00</expires>
    <description>Heavy rain is flooding the bayous.</description>
    <parameter><valueName>WEAHandling</valueName><value>Imminent Threat</value></parameter>
    <parameter><valueName>CMAMtext</valueName><value>Flash flood. Stay off the roads.</value></parameter>
    <area>
      <areaDesc>The town</areaDesc>
      <circle>29.76,-95.37 3</circle>
    </area>
  </info>
  <info>
    <language>es-US</language>
    <category>Met</category>
    <event>Aviso de inundación</event>
    <urgency>Immediate</urgency>
    <severity>Severe</severity>
    <certainty>Likely</certainty>
    <eventCode><valueName>SAME</valueName><value>FFW</value></eventCode>
    <expires>2030-05-01T12:10:00+00:00</expires>
    <description>Las lluvias inundan los canales.</description>
    <parameter><valueName>WEAHandling</valueName><value>Imminent Threat</value></parameter>
    <parameter><valueName>CMAMtext</valueName><value>Inundación repentina. No conduzca.</value></parameter>
    <area>
      <areaDesc>The town</areaDesc>
      <circle>29.76,-95.37 3</circle>
    </area>
  </info>
</alert>
