const IETF = 'urn:ietf:params:xml:ns';

export function frame(body) {
  return `<?xml version="1.0" encoding="UTF-8"?>\n<epp xmlns="${IETF}:epp-1.0">\n${body}\n</epp>\n`;
}

export function command(verb, lines, number) {
  return frame(`  <command>
    <${verb}>
      <domain:${verb} xmlns:domain="${IETF}:domain-1.0">
        <domain:name>name-${number}.example</domain:name>${lines.map((line) => `\n        ${line}`).join('')}
      </domain:${verb}>
    </${verb}>
    <clTRID>bench-${number}</clTRID>
  </command>`);
}

/** About 900 bytes with two name servers, and 2 KB with twenty. */
export function create(number, servers = 2) {
  const hosts = Array.from(
    { length: servers },
    (_, index) => `  <domain:hostObj>ns${index}.example.net</domain:hostObj>`,
  );
  const lines = [
    '<domain:period unit="y">2</domain:period>',
    '<domain:ns>',
    ...hosts,
    '</domain:ns>',
    '<domain:registrant>holder1</domain:registrant>',
    '<domain:contact type="tech">tech1</domain:contact>',
    '<domain:authInfo><domain:pw>Bench-key-1</domain:pw></domain:authInfo>',
  ];
  return command('create', lines, number);
}

export function checkAnswer(megabytes, availability) {
  const row = (index) =>
    `<domain:cd><domain:name avail="${availability}">name-${index}.example</domain:name></domain:cd>\n`;
  const rows = Array.from({ length: Math.round((megabytes * 1e6) / row(10_000).length) }, (_, index) => row(index));
  return frame(`<response><result code="1000"><msg>Done</msg></result>
<resData><domain:chkData xmlns:domain="${IETF}:domain-1.0">\n${rows.join('')}</domain:chkData></resData>
<trID><svTRID>bench-1</svTRID></trID></response>`);
}
