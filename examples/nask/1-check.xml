<?xml version="1.0" encoding="UTF-8"?>
<!-- Are these names free? Click "Send to registry". -->
<epp xmlns="http://www.dns.pl/nask-epp-schema/epp-2.1">
  <command>
    <check>
      <domain:check xmlns:domain="http://www.dns.pl/nask-epp-schema/domain-2.1">
        <domain:name>example.pl</domain:name>
        <domain:name>taken.pl</domain:name>
      </domain:check>
    </check>
    <clTRID>example-check</clTRID>
  </command>
</epp>
