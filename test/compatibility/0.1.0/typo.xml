<epp xmlns="urn:ietf:params:xml:ns:epp-1.0"><helo/></epp>
