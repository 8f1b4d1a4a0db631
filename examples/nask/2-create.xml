<?xml version="1.0" encoding="UTF-8"?>
<!-- Registers the free name. Send it twice to see a refusal. -->
<epp xmlns="http://www.dns.pl/nask-epp-schema/epp-2.1">
  <command>
    <create>
      <domain:create xmlns:domain="http://www.dns.pl/nask-epp-schema/domain-2.1">
        <domain:name>example.pl</domain:name>
        <domain:period unit="y">1</domain:period>
        <domain:registrant>holder1</domain:registrant>
        <domain:authInfo>
          <domain:pw>Example-Key-1</domain:pw>
        </domain:authInfo>
      </domain:create>
    </create>
    <clTRID>example-create</clTRID>
  </command>
</epp>
