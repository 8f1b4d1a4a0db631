<?xml version="1.0" encoding="UTF-8"?>
<!-- A customer is leaving for another registrar, and asks for a transfer key. -->
<?epp dialect name="ficora"?>
<epp xmlns="urn:ietf:params:xml:ns:epp-1.0">
  <command>
    <update>
      <domain:update xmlns:domain="urn:ietf:params:xml:ns:domain-1.0">
        <domain:name>taken.fi</domain:name>
        <domain:chg>
          <domain:authInfo>
            <domain:pw>Xk7mQ2vLp9Rt4wZb</domain:pw>
          </domain:authInfo>
        </domain:chg>
      </domain:update>
    </update>
    <clTRID>mistake-10</clTRID>
  </command>
</epp>
