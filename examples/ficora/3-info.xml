<?xml version="1.0" encoding="UTF-8"?>
<!-- What the registry now holds for it. -->
<epp xmlns="urn:ietf:params:xml:ns:epp-1.0">
  <command>
    <info>
      <domain:info xmlns:domain="urn:ietf:params:xml:ns:domain-1.0">
        <domain:name>esimerkki.fi</domain:name>
      </domain:info>
    </info>
    <clTRID>example-info</clTRID>
  </command>
</epp>
