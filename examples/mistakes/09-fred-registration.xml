<?xml version="1.0" encoding="UTF-8"?>
<!-- A customer orders a .cz name that is to last until a campaign is over. -->
<?epp dialect name="fred"?>
<epp xmlns="urn:ietf:params:xml:ns:epp-1.0">
  <command>
    <create>
      <domain:create xmlns:domain="http://www.nic.cz/xml/epp/domain-1.4">
        <domain:name>pekarna.cz</domain:name>
        <domain:period unit="m">18</domain:period>
        <domain:nsset>NSSET-1</domain:nsset>
        <domain:registrant>HOLDER-1</domain:registrant>
        <domain:admin>ADMIN-1</domain:admin>
      </domain:create>
    </create>
    <clTRID>mistake-09</clTRID>
  </command>
</epp>
