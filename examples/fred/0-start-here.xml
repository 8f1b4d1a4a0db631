<?xml version="1.0" encoding="UTF-8"?>
<!-- One name below is misspelt. Fix it, then click "Send to registry". -->
<epp xmlns="urn:ietf:params:xml:ns:epp-1.0">
  <command>
    <check>
      <domain:check xmlns:domain="http://www.nic.cz/xml/epp/domain-1.4">
        <domain:name>example.cz</domain:name>
        <domain:name>taken.cz</domain:name>
      </domain:check>
    </check>
    <c1TRID>example-check</c1TRID>
  </command>
</epp>
