import { expect, test } from 'vitest';
import { workshop } from './support';

const adding =
  (markup: string, before = '<domain:clID>') =>
  (text: string) =>
    text.replace(before, `${markup}$&`);
const without = (name: string) => (text: string) => text.replace(new RegExp(`<${name}[ >][^]*?</${name}>`, 'g'), '');
const replacing = (from: string | RegExp, to: string) => (text: string) => text.replace(from, to);
const titlesIn = (script: string) => [...script.matchAll(/^<!-- (.*) -->$/gm)].map(([, title]) => title).slice(1);

test.each([
  ['ietf', 'domain', 'taken.example', replacing(/(?<=exDate>)\d{4}/, '2099'), /domain:renew/],
  ['ietf', 'domain', 'taken.example', replacing('clID>REG-A', 'clID>REG-B'), /domain:transfer/],
  ['ietf', 'domain', 'taken.example', replacing('s="ok"', 's="serverHold"'), /No update can set `serverHold`/],
  ['ietf', 'domain', 'taken.example', without('domain:host'), /host:delete/],
  ['ietf', 'domain', 'taken.example', adding('<domain:colour>red</domain:colour>'), /`domain:colour`/],
  ['ietf', 'domain', 'taken.example', adding('<domain:registrant>tech1</domain:registrant>'), /one holder/],
  ['ietf', 'domain', 'taken.example', replacing('ns1.example.net', 'ns_1.example.net'), /not a valid host name/],
  ['ietf', 'domain', 'theirs.example', adding('<domain:registrant>tech1</domain:registrant>'), /withheld/],
  ['ietf', 'domain', 'deleted.example', replacing('holder1', 'tech1'), /Restore it first/],
  ['ietf', 'contact', 'spare1', without('contact:postalInfo'), /No update can remove a postal address/],
  ['ietf', 'domain', 'taken.example', replacing(/(?<=is:\s+)\w{8}/, 'AAAAAAAA'), /damaged/],
  ['ietf', 'domain', 'taken.example', adding('<domain:ns>x</domain:ns>', '</resData>'), /outside the object/],
  ['nask-2.1', 'domain', 'taken.pl', replacing('<domain:ns>ns1.example.net</domain:ns>', ''), /at least 2/],
  ['nask-2.1', 'domain', 'taken.pl', replacing('********', ''), /cannot be cleared/],
  ['nask-2.1', 'domain', 'taken.pl', replacing('s="ok"', 's="clientTransferProhibited"'), /NASK does not allow/],
  ['nask-2.1', 'host', 'ns1.taken.pl', replacing('>ns1.taken', '>ns2.taken'), /host:create/],
  ['fred', 'domain', 'taken.cz', replacing('s="ok"', 's="clientHold"'), /only the registry sets statuses/],
  ['ficora', 'domain', 'taken.fi', replacing('registrylock>0', 'registrylock>1'), /with phone numbers/],
  ['ficora', 'domain', 'locked.fi', replacing('ns1.example', 'ns3.example'), /Deactivate it first/],
  ['ficora', 'domain', 'signed.fi', without('domain:ns'), /without name servers has no DS/],
  ['ficora', 'contact', 'C1000', replacing('Example Holder Oy', 'Other Oy'), /Create a new contact/],
  ['ficora', 'contact', 'C1003', replacing('>Holder<', '>Other<'), /create a new contact/],
])('at %s, an edit of the %s %s that no update can make is an error: %#', async (id, kind, name, edit, message) => {
  const { open, make } = workshop(id);
  const start = await open(kind, name);
  expect(make(start)).toMatchObject({ errors: [], script: '' });
  expect(
    make(edit(start))
      .errors.map((error) => error.message)
      .join(),
  ).toMatch(message);
});

test('an error stands on what was typed', async () => {
  const { open, make } = workshop('ietf');
  const { errors } = make((await open('domain', 'taken.example')).replace('ns2.example.net', 'ns_2.example.net'));
  expect(errors.map(({ at }) => at)).toEqual(['ns_2.example.net']);
});

test('a status that forbids updates is lifted first and put back last, also around a new name', async () => {
  const { open, make, run, fetch } = workshop('ietf');
  await run(make((await open('host', 'ns1.taken.example')).replace('s="ok"', 's="clientUpdateProhibited"')).script);
  const { script, summary, undo } = make((await open('host', 'ns1.taken.example')).replace('>ns1.taken', '>ns9.taken'));
  expect(titlesIn(script)).toEqual([expect.stringMatching(/^Lift/), 'Update the host.', expect.stringMatching(/^Put/)]);
  expect(summary).toMatch(/lifted first and put back last/);
  expect((await run(script)).failure).toBeUndefined();
  expect(await fetch('host', 'ns9.taken.example')).toContain('clientUpdateProhibited');
  expect((await run(undo)).failure).toBeUndefined();
});

test('FRED’s keyset stays when the nsset changes', async () => {
  const { open, make, run, fetch } = workshop('fred');
  await run(make((await open('domain', 'signed.cz')).replace('NSSET-1', 'NSSET-SPARE')).script);
  expect(await fetch('domain', 'signed.cz')).toMatch(/NSSET-SPARE[^]*KEYSET-1/);
});

test('Ficora gets one operation a frame, and a signed domain never loses all its name servers', async () => {
  const { open, make, run, fetch } = workshop('ficora');
  const edited = (await open('domain', 'signed.fi'))
    .replaceAll('.example.net', '.example.org')
    .replace('C1000', 'C1002')
    .replace('autorenew>1', 'autorenew>0')
    .replace('<domain:authInfo/>', '<domain:authInfo><domain:pw>New-key-22</domain:pw></domain:authInfo>');
  const { script, summary, undo, undoSummary } = make(edited);
  expect(titlesIn(script).map((title) => title.split(' ').slice(0, 3).join(' '))).toEqual([
    'Change the contacts.',
    'Add name servers',
    'Remove the old',
    'Set automatic renewal.',
    'Set the transfer',
  ]);
  expect(summary + undo).not.toContain('New-key-22');
  expect((await run(script)).failure).toBeUndefined();
  expect(await fetch('domain', 'signed.fi')).toMatch(/C1002[^]*ns2.example.org[^]*New-key-22[^]*12345/);
  expect(undoSummary).toMatch(/cannot be undone:\n- A change of holder/);
  expect((await run(undo)).failure).toBeUndefined();
  expect(await fetch('domain', 'signed.fi')).toMatch(/C1002[^]*ns2.example.net[^]*<domain:authInfo\/>/);
});

test('no secret is in the document, packed or not, nor in the script', async () => {
  const { open, make } = workshop('ficora');
  const start = await open('contact', 'C1003');
  const { script } = make(start.replace('Helsinki', 'Espoo'));
  const original = process
    .getBuiltinModule('node:zlib')
    .inflateSync(Buffer.from(start.split('as it is:')[1].split('-->')[0], 'base64'));
  expect(String(original)).toContain('Helsinki');
  expect(start + original + script).not.toContain('010190');
  expect(script).toContain('>{{identity}}<');
});

test('a new key may come from a variable, and the old one is not brought back', async () => {
  const { open, make } = workshop('ietf');
  const { script, undo, undoSummary } = make(
    (await open('domain', 'taken.example')).replace('********', '{{$env KEY}}'),
  );
  expect(script).toContain('<domain:pw>{{$env KEY}}</domain:pw>');
  expect([undo, undoSummary]).toEqual(['', expect.stringContaining('old transfer key')]);
});

test('a Ficora organisation can disclose its e-mail address, and clear its department', async () => {
  const { open, make, run, fetch } = workshop('ficora');
  const named = (await open('contact', 'C1001')).replace('<contact:org>', '<contact:name>Desk</contact:name>$&');
  const { script, undo } = make(
    named.replace(
      /<contact:disclose>[^]*<\/contact:disclose>/,
      '<contact:disclose flag="1"><contact:email/></contact:disclose>',
    ),
  );
  expect((await run(script)).failure).toBeUndefined();
  expect(await fetch('contact', 'C1001')).toMatch(/Desk[^]*flag="1"/);
  expect((await run(undo)).failure).toBeUndefined();
  expect(await fetch('contact', 'C1001')).not.toMatch(/Desk|flag="1"/);
});
