export const epp = (body: string) => `<epp xmlns="urn:ietf:params:xml:ns:epp-1.0">${body}</epp>`;
export const command = (body: string) => epp(`<command>${body}</command>`);
export const domain = (verb: string, name = 'one.example', more = '') =>
  command(
    `<${verb}><d:${verb} xmlns:d="urn:ietf:params:xml:ns:domain-1.0"><d:name>${name}</d:name>${more}</d:${verb}></${verb}>`,
  );
export const login = (clientId: string, password: string, more = '') =>
  command(
    `<login><clID>${clientId}</clID><pw>${password}</pw>${more}<options><version>1.0</version><lang>en</lang></options>` +
      '<svcs><objURI>urn:ietf:params:xml:ns:domain-1.0</objURI></svcs></login>',
  );
export const reply = (code: number, message = 'Fine', more = '') =>
  epp(`<response><result code="${code}"><msg>${message}</msg></result>${more}<trID/></response>`);
export const GREETING = epp(
  '<greeting><svID>Example</svID><svcMenu><lang>en</lang><objURI>urn:example:offered</objURI></svcMenu></greeting>',
);
