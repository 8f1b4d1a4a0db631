<?xml version="1.0" encoding="UTF-8"?>
<!-- A hosting firm sets up the nsset that its .cz customers will share. -->
<?epp dialect name="fred"?>
<epp xmlns="urn:ietf:params:xml:ns:epp-1.0">
  <command>
    <create>
      <nsset:create xmlns:nsset="http://www.nic.cz/xml/epp/nsset-1.2">
        <nsset:id>HOSTING-NS</nsset:id>
        <nsset:ns>
          <nsset:name>ns1.example.net</nsset:name>
        </nsset:ns>
        <nsset:tech>TECH-1</nsset:tech>
      </nsset:create>
    </create>
    <clTRID>mistake-07</clTRID>
  </command>
</epp>
