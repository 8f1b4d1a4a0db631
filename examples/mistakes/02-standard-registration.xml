<?xml version="1.0" encoding="UTF-8"?>
<!-- A name is registered for two years, with its holder and its name servers. -->
<?epp dialect name="ietf"?>
<epp xmlns="urn:ietf:params:xml:ns:epp-1.0">
  <command>
    <create>
      <domain:create xmlns:domain="urn:ietf:params:xml:ns:domain-1.0">
        <domain:name>bakery.example</domain:name>
        <domain:period unit="y">2</domain:period>
        <domain:registrant>holder1</domain:registrant>
        <domain:ns>
          <domain:hostObj>ns1.example.net</domain:hostObj>
          <domain:hostObj>ns2.example.net</domain:hostObj>
        </domain:ns>
        <domain:authInfo>
          <domain:pw>Bakery-key-42</domain:pw>
        </domain:authInfo>
      </domain:create>
    </create>
    <clTRID>mistake-02</clTRID>
  </command>
</epp>
