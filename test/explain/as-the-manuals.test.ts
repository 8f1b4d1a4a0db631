import { expect, test } from 'vitest';
import { framesFor, practise } from '../practice/support';
import { findingsIn, objectCommand } from '../support/checking';
import { answer, fieldsOf, read, tablesOf, xml } from './support';

test('what Ficora withholds is not told as off or unlocked', () => {
  const explanation = read('ficora', practise('ficora').as('REG-B').ask('domain:info', '<name>locked.fi</name>').text);
  expect(explanation.summary).toMatch(/withheld/);
  expect(JSON.stringify(explanation)).not.toMatch(/Not locked|auto-renew off|"Off/);
});

test('a refused lock key gets advice about lock keys', () => {
  const request = framesFor('ficora').object(
    'domain:update',
    '<name>a.fi</name><chg><registrylock type="deactivate"><authkey>1</authkey></registrylock></chg>',
  );
  expect(read('ficora', answer('ficora', '', 2202), request).advice).toMatch(/requestkey/);
  expect(read('ficora', answer('ficora', '', 2202)).advice).toMatch(/transfer key/);
});

test('a reservation at NASK is not told as a registration', () => {
  const request = framesFor('nask-2.0').object('domain:create', '<name>a.pl</name>', ['extdom:create', '<book/>']);
  const created = answer(
    'nask-2.0',
    `<resData>${xml('domain:creData', { name: 'a.pl', exDate: '2030-01-15T00:00:00Z' })}</resData>`,
  );
  expect(read('nask-2.0', created, request).summary).toBe(
    'a.pl is reserved until 2030-01-15; a second create registers it',
  );
});

test('a report of blocked domains gives the end of the state', () => {
  const { frames, as } = practise('nask-1.0');
  const request = frames.epp(
    '<extension><report xmlns="urn:ietf:params:xml:ns:extreport-1.0"><domain><state>STATE_BLOCKED</state></domain></report></extension>',
  );
  expect(tablesOf(read('nask-1.0', as('REG-A').send(request).text, request))[0].columns).toContain('State ends');
});

test('a consent that NASK ignores says so', () => {
  const text = answer('nask-2.0', `<extension>${xml('extcon:infData', { consentForPublishing: 1 })}</extension>`);
  expect(fieldsOf(read('nask-2.0', text))[0].note).toMatch(/ignores/);
});

test.each([
  [
    'ficora',
    objectCommand('ficora', 'domain:delete', '<domain:name>a.fi</domain:name>', '<domain-ext:delete/>'),
    /schedule.* or .*cancel/,
  ],
  [
    'nask-2.1',
    objectCommand(
      'nask-2.1',
      'domain:update',
      '<domain:name>a.pl</domain:name><domain:add><domain:ns><domain:hostObj>a.example.net</domain:hostObj></domain:ns></domain:add>',
    ),
    /an `ns` of its own/,
  ],
])('a slip at %s is told with its way out: %#', (id, text, message) => {
  expect(findingsIn(text, id).map((finding) => finding.message)).toContainEqual(expect.stringMatching(message));
});

test('a registry lock at NASK holds the registrant and the domain’s own name servers', () => {
  const { registry, as } = practise('nask-2.1');
  const a = as('REG-A');
  const act = (action) => registry.control({ name: 'act', values: { action, name: 'taken.pl' } });
  const attempts = () => [
    a.ask('contact:update', '<id>holder1</id><chg><email>new@example.pl</email></chg>').code,
    a.ask('host:update', '<name>ns7.taken.pl</name><add><addr>192.0.2.78</addr></add>').code,
  ];
  a.ask('host:create', '<name>ns7.taken.pl</name><addr>192.0.2.77</addr>');
  a.ask('domain:update', '<name>taken.pl</name><add><ns>ns7.taken.pl</ns></add>');
  act('lock');
  expect(attempts()).toEqual([2304, 2304]);
  act('unlock');
  expect(attempts()).toEqual([1000, 1000]);
});

test('NASK takes a reactivation of a domain that needs none', () => {
  const a = practise('nask-2.0').as('REG-A');
  const expiry = a.ask('domain:info', '<name>taken.pl</name>').values('exDate')[0].slice(0, 10);
  expect(
    a.ask('domain:renew', `<name>taken.pl</name><curExpDate>${expiry}</curExpDate>`, ['extdom:renew', '<reactivate/>'])
      .code,
  ).toBe(1000);
});

test.each([
  ['nask-1.0', 2306],
  ['nask-2.0', 1000],
])('in %s, name servers in the create after a book answer %i', (id, code) => {
  const a = practise(id).as('REG-A');
  const KEY = '<authInfo><pw>Booked-key-1</pw></authInfo>';
  a.ask('domain:create', `<name>new.pl</name>${KEY}`, ['extdom:create', '<book/>']);
  expect(
    a.ask(
      'domain:create',
      `<name>new.pl</name><ns>ns1.example.net</ns><ns>ns2.example.net</ns><registrant>holder1</registrant>${KEY}`,
    ).code,
  ).toBe(code);
});
