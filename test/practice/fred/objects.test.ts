import { describe, expect, test } from 'vitest';
import { ADDRESS, dnskey, each, ENUM, fixDate, key, outcome, server, start } from './support';

fixDate();
const TECH = '<tech>TECH-1</tech>';
const CONTACT = `<postalInfo><name>Example</name>${ADDRESS}</postalInfo><email>x@example.com</email>`;
const SERVERS = server('a.example.net') + server('b.example.net');
const refused = (code, ...reasons) => [code, ...reasons.map((reason) => expect.stringContaining(reason))];

describe.each([
  ['domain', 'spare.cz', 'Key-HOLDER-1'],
  ['contact', 'SPARE-1', 'Key-SPARE-1'],
  ['nsset', 'NSSET-SPARE', 'Key-TECH-1'],
  ['keyset', 'KEYSET-SPARE', 'Key-TECH-1'],
])('a %s', (kind, id, contactKey) => {
  const setKey = (client, value) => client.update(kind, id, `<chg><authInfo>${value}</authInfo></chg>`);

  test('is changed only by its sponsor, and not against a status', () => {
    const { a, b, act } = start();
    const attempts = (client) => [client.update(kind, id, '').code, client.ask(`${kind}:delete`, key(kind, id)).code];
    expect(attempts(b)).toEqual([2201, 2201]);
    act('set-status', { name: id, status: 'serverUpdateProhibited' });
    expect(attempts(a)).toEqual([2304, 2304]);
    act('remove-status', { name: id, status: 'serverUpdateProhibited' });
    expect([...attempts(a), ...attempts(a)]).toEqual([1000, 1000, 2303, 2303]);
  });

  test('moves with its own key, once, or with a contact’s', () => {
    const { a, b } = start();
    expect(a.transfer(kind, id, contactKey).code).toBe(2106);
    expect(['wrong', ''].map((given) => b.transfer(kind, id, given).code)).toEqual([2202, 2202]);
    expect(b.transfer(kind, id, contactKey).code).toBe(1000);
    setKey(b, 'Fresh-key-1');
    expect(a.transfer(kind, id, 'Fresh-key-1').code).toBe(1000);
    expect(b.transfer(kind, id, 'Fresh-key-1').code).toBe(2202);
    expect(b.info(kind, id).values('clID')).toEqual(['REG-A']);
  });

  test('has a key that is never shown, lasts 14 days and can be cleared', () => {
    const { a, b, advance } = start();
    const opens = () => b.info(kind, id, each('authInfo', 'Fresh-key-1')).code;
    expect(setKey(a, 'tiny-7')).toMatchObject({ code: 2306, text: expect.not.stringContaining('tiny-7') });
    setKey(a, 'Fresh-key-1');
    expect(a.info(kind, id).text).not.toContain('Fresh-key-1');
    advance(13);
    expect(opens()).toBe(1000);
    advance(1);
    expect(opens()).toBe(2202);
    setKey(a, 'Fresh-key-1');
    setKey(a, '');
    expect(opens()).toBe(2202);
  });

  test('has its key mailed, and the answer gives away neither key nor address', () => {
    const { b, mail } = start();
    const answer = b.about(kind, 'sendAuthInfo', key(kind, id));
    const [letter] = mail(id);
    expect(answer.values('email')).toEqual([`${letter!.to[0]}*****@e*****.*`]);
    expect(answer.text).not.toContain(letter!.key);
    expect(b.transfer(kind, id, letter!.key).code).toBe(1000);
  });
});

test.each([
  ['contact', 'HOLDER-1', CONTACT],
  ['nsset', 'NSSET-1', SERVERS + TECH],
  ['keyset', 'KEYSET-1', dnskey('AAAA') + TECH],
])('a linked %s stays, and a deleted handle is protected for two months', (kind, linked, body) => {
  const { a, advance } = start();
  const create = (more = '') => outcome(a.ask(`${kind}:create`, `<id>new-1</id>${body}${more}`));
  expect(a.ask(`${kind}:delete`, each('id', linked)).code).toBe(2305);
  expect(create('<authInfo>Some-key-1</authInfo>')).toEqual(refused(2306, 'with an update'));
  expect([create(), create()]).toEqual([[1000], [2302]]);
  a.ask(`${kind}:delete`, '<id>NEW-1</id>');
  advance(58);
  expect(outcome(a.ask(`${kind}:check`, each('id', linked, 'New-1', 'A:B', 'FREE')))).toEqual(
    refused(1000, 'already', 'protection', 'format'),
  );
  expect(create()).toEqual(refused(2306, 'protection'));
  advance(1);
  expect(create()).toEqual([1000]);
});

test('a contact update changes what it names and clears what it leaves empty', () => {
  const { a } = start();
  const details = () => ['name', 'org', 'city', 'voice', 'vat', 'ident'].flatMap(a.info('contact', 'SPARE-1').values);
  const change = (org, voice, ident, extension) =>
    a.update(
      'contact',
      'SPARE-1',
      `<chg><postalInfo><org>${org}</org></postalInfo><voice>${voice}</voice>${ident}</chg>`,
      ['extra-addr:update', extension],
    );
  change('Example', '+420.1', '<ident type="ico">1</ident>', `<set><mailing>${ADDRESS}</mailing></set>`);

  expect(details()).toEqual(['Spare Contact', 'Example', 'Praha', 'Brno', '+420.1', '1']);
  change('', '', '<ident></ident>', `<set><mailing>${ADDRESS}</mailing></set><rem><mailing></mailing></rem>`);
  expect(details()).toEqual(['Spare Contact', 'Praha']);
  const blank = '<addr><street></street><city>Brno</city><pc></pc><cc>CZ</cc></addr>';
  a.update('contact', 'SPARE-1', `<chg><postalInfo>${blank}</postalInfo></chg>`);
  expect(details()).toEqual(['Spare Contact', 'Brno']);
});

test('only a verified person hides an address, from those whom it does not concern', () => {
  const { a, b, act } = start();
  const hide = () => a.update('contact', 'SPARE-1', '<chg><disclose flag="0"></disclose></chg>').code;
  const seen = (more?) => b.info('contact', 'SPARE-1', more).values('city');
  a.update('contact', 'SPARE-1', '', ['extra-addr:update', `<set><mailing>${ADDRESS}</mailing></set>`]);
  expect(hide()).toBe(2304);
  act('set-status', { name: 'SPARE-1', status: 'identifiedContact' });
  expect([hide(), seen(), seen(each('authInfo', 'Key-SPARE-1'))]).toEqual([1000, [], ['Praha', 'Brno']]);
  a.update('contact', 'SPARE-1', '<chg><postalInfo><org>Example</org></postalInfo></chg>');
  expect([hide(), seen()]).toEqual([2304, ['Praha', 'Brno']]);
  expect(b.info('contact', 'SPARE-1').values('email')).toEqual([]);
  b.update('domain', 'theirs.cz', '<add><admin>SPARE-1</admin></add>');
  expect(b.info('contact', 'SPARE-1').values('email')).toEqual(['spare-1@example.com']);
});

test.each([
  ['ContactNameChange', '<postalInfo><name>Other</name></postalInfo>'],
  ['ContactOrganizationChange', '<postalInfo><org>Other</org></postalInfo>'],
  ['ContactPermanentAddressChange', `<postalInfo>${ADDRESS}</postalInfo>`],
  ['ContactIdentChange', '<ident type="op">1</ident>'],
])('server%sProhibited guards just that', (what, change) => {
  const { a, act } = start();
  act('set-status', { name: 'SPARE-1', status: `server${what}Prohibited` });
  expect(a.update('contact', 'SPARE-1', `<chg>${change}</chg>`).code).toBe(2304);
  expect(a.update('contact', 'SPARE-1', '<chg><email>y@example.com</email></chg>').code).toBe(1000);
});

test('serverLinkProhibited keeps a contact from new objects', () => {
  const { a, act } = start();
  act('set-status', { name: 'TECH-1', status: 'serverLinkProhibited' });
  expect(a.ask('nsset:create', `<id>NEW</id>${SERVERS}${TECH}`).code).toBe(2304);
});

const add = (...items) => `<add>${items.join('')}</add>`;
const manyKeys = Array.from({ length: 9 }, (_, index) => dnskey(`AAA${index}`));

test.each([
  ['nsset', add(server('NS1.example.net.')), 'included in the nsset already'],
  ['nsset', add(server('a.example.net'), server('A.example.net')), 'duplicate nameserver hostname'],
  ['nsset', add(server('-a.example.net')), 'invalid nameserver hostname'],
  ['nsset', add(...[...'abcdefghi'].map((label) => server(`${label}.example.net`))), '2 to 10'],
  ['nsset', '<rem><name>ns1.example.net</name></rem>', '2 to 10'],
  ['nsset', '<rem><name>ns9.example.net</name></rem>', 'not included'],
  ['nsset', add(server('ns.example.al', '192.0.2.1')), 'Glue IP address not applicable'],
  ['nsset', add(server('ns.a.cz', '2001:db8::1', '2001:DB8:0::1')), 'duplicate nameserver address'],
  ...['10.0.0.1', '127.0.0.1', '240.0.0.1', 'fe80::1', '1.2.3'].map((address) => [
    'nsset',
    add(server('ns.a.cz', address)),
    'invalid IP address',
  ]),
  ['nsset', add(TECH), 'assigned to the object already'],
  ['nsset', add('<tech>NOBODY</tech>'), 'does not exist'],
  ['keyset', `<rem>${TECH}</rem>`, 'cannot be removed'],
  ['keyset', add(dnskey('AAAA'), dnskey('AAAA')), 'duplicate DNSKEY'],
  ['keyset', add(dnskey('AAAA', { flags: 1 })), '"flags"'],
  ['keyset', add(dnskey('AAAA', { protocol: 2 })), '"protocol"'],
  ['keyset', add(dnskey('AAAA', { alg: 1 })), '"alg"'],
  ['keyset', add(...manyKeys), 'Too many'],
  ['keyset', `<rem>${dnskey('AAAA')}</rem>`, 'does not exist for the keyset'],
])('%s update %s is refused', (kind, body, reason) => {
  const { a } = start();
  const data = () => a.info(kind, `${kind}-1`).text.replace(/ReqID-\d+/, '');
  const before = data();
  expect(outcome(a.update(kind, `${kind}-1`, body))).toEqual(refused(2306, reason));
  expect(data()).toBe(before);
});

test('glue takes documentation addresses, and changes by removing and adding its server', () => {
  const { a } = start();
  const addresses = ['192.0.2.1', '198.51.100.1', '203.0.113.1', '2001:db8::1', '3fff::1'];
  a.update('nsset', 'NSSET-1', add(server('ns.taken.cz', '192.0.2.9')));
  a.update('nsset', 'NSSET-1', `${add(server('ns.taken.cz', ...addresses))}<rem><name>ns.taken.cz</name></rem>`);
  expect(a.info('nsset', 'NSSET-1').values('addr')).toEqual(addresses);
});

test('a key rolls over in one update, but the last one stays', () => {
  const { a } = start();
  a.ask('keyset:create', `<id>NEW</id>${dnskey('AAAA')}${TECH}`);
  expect(outcome(a.update('keyset', 'NEW', add(dnskey('AAAA'))))).toEqual(refused(2306, 'exists'));
  expect(outcome(a.update('keyset', 'NEW', `<rem>${dnskey('AAAA')}</rem>`))).toEqual(refused(2306, 'No DNSKEY'));
  a.update('keyset', 'NEW', `${add(dnskey('BBBB'))}<rem>${dnskey('AAAA')}</rem>`);
  expect(a.info('keyset', 'NEW').values('pubKey')).toEqual(['BBBB']);
});

test.each([
  ['listDomains', '', [ENUM, 'signed.cz', 'spare.cz', 'taken.cz']],
  ['listContacts', '', ['ADMIN-1', 'HOLDER-1', 'SPARE-1', 'TECH-1']],
  ['listNssets', '', ['NSSET-1', 'NSSET-SPARE']],
  ['listKeysets', '', ['KEYSET-1', 'KEYSET-SPARE']],
  ['domainsByContact', '<id>admin-1</id>', ['signed.cz']],
  ['domainsByNsset', '<id>NSSET-2</id>', ['theirs.cz']],
  ['domainsByKeyset', '<id>NONE</id>', []],
  ['nssetsByContact', '<id>HOLDER-2</id>', ['NSSET-2']],
  ['keysetsByContact', '<id>HOLDER-2</id>', ['KEYSET-2']],
  ['nssetsByNs', '<name>NS1.example.org.</name>', ['NSSET-SPARE']],
])('%s replaces the list that a registrar’s sessions share', (name, body, items) => {
  const { a, b, client } = start();
  a.own('<listContacts/>');
  expect(a.own(each(name, body)).values('count')).toEqual([String(items.length)]);
  expect([b, client('REG-A'), a].map(({ own }) => own('<getResults/>').values('item'))).toEqual([[], items, []]);
});

test('an action that cannot be done says why', () => {
  const { a, control } = start();
  a.ask('nsset:create', `<id>TECH-1</id>${SERVERS}${TECH}`);
  const textOf = (action, values) => control('act', { action, ...values }).text;
  expect(textOf('block', { name: 'none.cz' })).toContain('no domain');
  expect(textOf('set-status', { name: 'taken.cz', status: 'serverHold' })).toContain('serverOutzoneManual');
  expect(textOf('update', { name: 'taken.cz', email: 'x@example.com' })).toContain('`registrant`');
  expect(textOf('update', { name: 'HOLDER-1', email: 'nonsense' })).toContain('must be an address');
  expect(textOf('update', { name: 'TECH-1', tech: 'ADMIN-1' })).toContain('`nsset:TECH-1`');
  expect(textOf('update', { name: 'nsset:TECH-1', tech: 'ADMIN-1' })).toContain('is updated');
});
