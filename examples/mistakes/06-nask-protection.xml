<?xml version="1.0" encoding="UTF-8"?>
<!-- A customer asks for the protection that their .com domain has. -->
<?epp dialect name="nask-2.1"?>
<epp xmlns="http://www.dns.pl/nask-epp-schema/epp-2.1">
  <command>
    <update>
      <domain:update xmlns:domain="http://www.dns.pl/nask-epp-schema/domain-2.1">
        <domain:name>taken.pl</domain:name>
        <domain:add>
          <domain:status s="clientDeleteProhibited"/>
          <domain:status s="clientTransferProhibited"/>
        </domain:add>
      </domain:update>
    </update>
    <clTRID>mistake-06</clTRID>
  </command>
</epp>
