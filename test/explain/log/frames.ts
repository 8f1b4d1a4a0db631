const EPP = 'urn:ietf:params:xml:ns:epp-1.0';

export const frame = (body: string) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<epp xmlns="${EPP}">\n  ${body}\n</epp>`;

const clientId = (id: string) => (id ? `<clTRID>${id}</clTRID>` : '');

export const info = (id: string, name = 'example.com', password = 'Zażółć\\n-1&amp;x') =>
  frame(`<command>
    <info>
      <domain:info xmlns:domain="urn:ietf:params:xml:ns:domain-1.0">
        <domain:name>${name}</domain:name>
        <domain:authInfo><domain:pw>${password}</domain:pw></domain:authInfo>
      </domain:info>
    </info>
    ${clientId(id)}
  </command>`);

export const answer = (id: string, code = 1000, message = 'Fine') =>
  frame(`<response>
    <result code="${code}"><msg>${message}</msg></result>
    <trID>${clientId(id)}<svTRID>SV-${code}</svTRID></trID>
  </response>`);

export const HELLO = frame('<hello/>');
export const GREETING = frame('<greeting><svID>Example registry</svID></greeting>');
