<epp xmlns="urn:ietf:params:xml:ns:epp-1.0"><command><poll op="ack" msgID="999"/></command></epp>
