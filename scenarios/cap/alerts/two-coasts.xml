<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>etws-two-coasts</identifier><sender>duty@warnings.example</sender><sent>2030-05-01T12:00:00+00:00</sent>
  <status>Actual</status><msgType>Alert</msgType><scope>Public</scope>
  <info><language>en-US</language><category>Safety</category><event>Tsunami</event>
    <urgency>Immediate</urgency><severity>Extreme</severity><certainty>Observed</certainty>
    <expires>2030-05-01T12:10:00+00:00</expires><description>3 m wave at the river.</description>
    <area><areaDesc>a</areaDesc><polygon>46.99,7.98 46.99,8.02 47.01,8.02 47.01,7.98 46.99,7.98</polygon></area></info>
  <info><language>en-US</language><category>Safety</category><event>Tsunami</event>
    <urgency>Immediate</urgency><severity>Extreme</severity><certainty>Observed</certainty>
    <expires>2030-05-01T12:10:00+00:00</expires><description>10 m wave at the hills.</description>
    <area><areaDesc>a</areaDesc><polygon>47.19,7.98 47.19,8.02 47.21,8.02 47.21,7.98 47.19,7.98</polygon></area></info>
</alert>
