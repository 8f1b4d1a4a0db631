<?xml version="1.0" encoding="UTF-8"?>
<!-- A Finnish bakery orders the name that is painted above its door. -->
<?epp dialect name="ficora"?>
<epp xmlns="urn:ietf:params:xml:ns:epp-1.0">
  <command>
    <create>
      <domain:create xmlns:domain="urn:ietf:params:xml:ns:domain-1.0">
        <domain:name>leipäpuoti.fi</domain:name>
        <domain:period unit="y">1</domain:period>
        <domain:registrant>C1000</domain:registrant>
      </domain:create>
    </create>
    <clTRID>mistake-12</clTRID>
  </command>
</epp>
