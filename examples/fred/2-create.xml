<?xml version="1.0" encoding="UTF-8"?>
<!-- Registers the free name. Send it twice to see a refusal. -->
<epp xmlns="urn:ietf:params:xml:ns:epp-1.0">
  <command>
    <create>
      <domain:create xmlns:domain="http://www.nic.cz/xml/epp/domain-1.4">
        <domain:name>example.cz</domain:name>
        <domain:period unit="y">1</domain:period>
        <domain:registrant>HOLDER-1</domain:registrant>
      </domain:create>
    </create>
    <clTRID>example-create</clTRID>
  </command>
</epp>
