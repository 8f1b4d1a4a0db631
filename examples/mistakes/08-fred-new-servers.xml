<?xml version="1.0" encoding="UTF-8"?>
<!-- signed.cz moves to new name servers, which serve the very same signed zone. -->
<?epp dialect name="fred"?>
<epp xmlns="urn:ietf:params:xml:ns:epp-1.0">
  <command>
    <update>
      <domain:update xmlns:domain="http://www.nic.cz/xml/epp/domain-1.4">
        <domain:name>signed.cz</domain:name>
        <domain:chg>
          <domain:nsset>NSSET-SPARE</domain:nsset>
        </domain:chg>
      </domain:update>
    </update>
    <clTRID>mistake-08</clTRID>
  </command>
</epp>
