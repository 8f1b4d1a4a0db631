<?xml version="1.0" encoding="UTF-8"?>
<!-- The billing job has read a domain with domain:info, and now renews it for a year. -->
<?epp dialect name="nask-2.1"?>
<epp xmlns="http://www.dns.pl/nask-epp-schema/epp-2.1">
  <command>
    <renew>
      <domain:renew xmlns:domain="http://www.dns.pl/nask-epp-schema/domain-2.1">
        <domain:name>taken.pl</domain:name>
        <domain:curExpDate>2030-05-14T09:30:00.0Z</domain:curExpDate>
        <domain:period unit="y">1</domain:period>
      </domain:renew>
    </renew>
    <clTRID>mistake-04</clTRID>
  </command>
</epp>
