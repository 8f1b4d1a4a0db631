<?xml version="1.0" encoding="UTF-8"?>
<!-- A new customer brings a .fi domain, with the key that the old registrar gave them. -->
<?epp dialect name="ficora"?>
<epp xmlns="urn:ietf:params:xml:ns:epp-1.0">
  <command>
    <transfer op="request">
      <domain:transfer xmlns:domain="urn:ietf:params:xml:ns:domain-1.0">
        <domain:name>theirs.fi</domain:name>
        <domain:period unit="y">1</domain:period>
        <domain:authInfo>
          <domain:pw>Theirs-key-1</domain:pw>
        </domain:authInfo>
      </domain:transfer>
    </transfer>
    <clTRID>mistake-11</clTRID>
  </command>
</epp>
