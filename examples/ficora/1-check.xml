<?xml version="1.0" encoding="UTF-8"?>
<!-- Are these names free? Click "Send to registry". -->
<epp xmlns="urn:ietf:params:xml:ns:epp-1.0">
  <command>
    <check>
      <domain:check xmlns:domain="urn:ietf:params:xml:ns:domain-1.0">
        <domain:name>esimerkki.fi</domain:name>
        <domain:name>taken.fi</domain:name>
      </domain:check>
    </check>
    <clTRID>example-check</clTRID>
  </command>
</epp>
