<?xml version="1.0" encoding="UTF-8"?>
<!-- A customer runs a name server under their own domain, and it needs glue. -->
<?epp dialect name="ietf"?>
<epp xmlns="urn:ietf:params:xml:ns:epp-1.0">
  <command>
    <create>
      <host:create xmlns:host="urn:ietf:params:xml:ns:host-1.0">
        <host:name>ns9.taken.example</host:name>
        <host:addr>192.0.2.53</host:addr>
        <host:addr>2001:db8::53</host:addr>
      </host:create>
    </create>
    <clTRID>mistake-03</clTRID>
  </command>
</epp>
