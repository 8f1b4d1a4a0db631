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

test.each([
  ['2030-01-15', 'a.pl is reserved or being tasted until 2030-01-15; a second create registers it'],
  ['2031-01-01', 'a.pl was created; it expires on 2031-01-01'],
])('without its request, a NASK create that ends on %s is told by its dates', (day, summary) => {
  const data = xml('domain:creData', { name: 'a.pl', crDate: '2030-01-01T00:00:00Z', exDate: `${day}T00:00:00Z` });
  expect(read('nask-2.0', answer('nask-2.0', xml('resData', data))).summary).toBe(summary);
});

test('a future is looked up only where there can be one', () => {
  const cd = (name, reason) => xml('future:cd', `<future:name avail="false">${name}</future:name>`, { reason });
  const data = xml('future:chkData', cd('taken.pl', 4002), cd('nothing.pl', 4012));
  const { nextSteps } = read('nask-2.1', answer('nask-2.1', xml('resData', data)));
  expect(nextSteps.map(({ title }) => title)).toEqual(['Get info on future taken.pl']);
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

test.each([
  ['ficora', 'contact:info', '<id>C1000</id>'],
  ['ietf', 'domain:info', '<name>taken.example</name>'],
])('what %s shows of another registrar’s object is told as withheld', (id, name, body) => {
  const explanation = read(id, practise(id).as('REG-B').ask(name, body).text);
  expect(explanation.summary).toMatch(/withheld/);
  expect(JSON.stringify(explanation)).not.toMatch(/person|"No"/);
});

test.each([
  ['ficora', 'domain:delete', ['domain-ext:delete', '<cancel/>'], /deletion of a.fi is cancelled/],
  [
    'ficora',
    'domain:delete',
    ['domain-ext:delete', '<schedule><delDate>2030-01-02T00:00:00Z</delDate></schedule>'],
    /will be deleted on 2030-01-02/,
  ],
  ['ietf', 'domain:update', ['rgp:update', '<restore op="report"/>'], /restore report for a.fi was accepted/],
])('a restore or a scheduled deletion is told as such: %s %s %#', (id, name, extension, summary) => {
  const request = framesFor(id).object(name, '<name>a.fi</name>', extension);
  expect(read(id, answer(id, ''), request).summary).toMatch(summary);
});

test.each([
  ['ficora', 'contact:create', 2005, /postcodes/, /transfer key/],
  ['ficora', 'domain:delete', 2304, /cancelled only/, /lock/],
  ['fred', 'domain:delete', 2304, /statuses/, /address/],
  ['fred', 'domain:renew', 2004, /shorter period/, /curExpDate/],
  ['nask-2.1', 'domain:renew', 2304, /reactivate/, /client status/],
])('advice fits the command: %s %s %d', (id, name, code, wanted, unwanted) => {
  const { advice } = read(id, answer(id, '', code), framesFor(id).object(name, '<name>a</name>'));
  expect(advice).toMatch(wanted);
  expect(advice).not.toMatch(unwanted);
});

test('a deleted domain is not offered a renewal', () => {
  expect(
    read('ficora', practise('ficora').as('REG-A').ask('domain:info', '<name>deleted.fi</name>').text)
      .nextSteps.map(({ title }) => title)
      .join(),
  ).not.toMatch(/Renew/);
});

test.each([
  ['ficora', objectCommand('ficora', 'contact:transfer', '<contact:id>C1</contact:id>'), /does not transfer contacts/],
  [
    'ietf',
    objectCommand(
      'ietf',
      'domain:update',
      '<domain:name>a.com</domain:name>',
      '<ttl:update><ttl:ttl for="NS">1</ttl:ttl><ttl:ttl for="NS">2</ttl:ttl></ttl:update>',
    ),
    /already is a `ttl:ttl` for `NS`/,
  ],
])('a slip at %s is named', (id, frame, message) => {
  expect(
    findingsIn(frame, id)
      .map((finding) => finding.message)
      .join(),
  ).toMatch(message);
});
