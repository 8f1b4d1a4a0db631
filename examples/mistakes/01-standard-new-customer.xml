<?xml version="1.0" encoding="UTF-8"?>
<!-- A small firm signs up. The shop fills a template with what the customer typed. -->
<?epp dialect name="ietf"?>
<epp xmlns="urn:ietf:params:xml:ns:epp-1.0">
  <command>
    <create>
      <contact:create xmlns:contact="urn:ietf:params:xml:ns:contact-1.0">
        <contact:id>firm-1</contact:id>
        <contact:postalInfo type="int">
          <contact:name>Example Holder</contact:name>
          <contact:org>Example & Sons</contact:org>
          <contact:addr>
            <contact:street>1 Example Street</contact:street>
            <contact:city>Exampleton</contact:city>
            <contact:cc>GB</contact:cc>
          </contact:addr>
        </contact:postalInfo>
        <contact:email>holder@example.com</contact:email>
        <contact:authInfo>
          <contact:pw>Firm-key-42</contact:pw>
        </contact:authInfo>
      </contact:create>
    </create>
    <clTRID>mistake-01</clTRID>
  </command>
</epp>
