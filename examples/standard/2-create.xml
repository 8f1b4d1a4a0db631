<?xml version="1.0" encoding="UTF-8"?>
<!-- Registers the free name. Send it twice to see a refusal. -->
<epp xmlns="urn:ietf:params:xml:ns:epp-1.0">
  <command>
    <create>
      <domain:create xmlns:domain="urn:ietf:params:xml:ns:domain-1.0">
        <domain:name>example.com</domain:name>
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
