<?xml version="1.0" encoding="UTF-8"?>
<!-- A shop that has sold .pl names since 2015 has moved its templates to NASK 2.1. -->
<?epp dialect name="nask-2.1"?>
<epp xmlns="http://www.dns.pl/nask-epp-schema/epp-2.1">
  <command>
    <create>
      <domain:create xmlns:domain="http://www.dns.pl/nask-epp-schema/domain-2.1">
        <domain:name>piekarnia.pl</domain:name>
        <domain:period unit="y">1</domain:period>
        <domain:ns>ns1.example.net</domain:ns>
        <domain:ns>ns2.example.net</domain:ns>
        <domain:registrant>holder1</domain:registrant>
        <domain:contact type="tech">tech1</domain:contact>
        <domain:authInfo>
          <domain:pw>Piekarnia-key-42</domain:pw>
        </domain:authInfo>
      </domain:create>
    </create>
    <clTRID>mistake-05</clTRID>
  </command>
</epp>
