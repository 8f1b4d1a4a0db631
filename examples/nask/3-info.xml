<?xml version="1.0" encoding="UTF-8"?>
<!-- What the registry now holds for it. -->
<epp xmlns="http://www.dns.pl/nask-epp-schema/epp-2.1">
  <command>
    <info>
      <domain:info xmlns:domain="http://www.dns.pl/nask-epp-schema/domain-2.1">
        <domain:name>example.pl</domain:name>
      </domain:info>
    </info>
    <clTRID>example-info</clTRID>
  </command>
</epp>
