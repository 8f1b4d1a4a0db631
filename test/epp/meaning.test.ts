import { expect, test } from 'vitest';
import { detectDialect } from '../../src/dialects/detect';
import { parseXml } from '../../src/xml/parse';
import { command, findingsIn, fixed, objectCommand } from '../support/checking';
import { domain, reply } from '../support/frames';
import { expectRule } from '../support/rules';

const NAME = '<domain:name>a.example</domain:name>';
const changing = (id: string, change: string) =>
  objectCommand(id, 'contact:update', `<contact:id>ABC-1</contact:id><contact:chg>${change}</contact:chg>`);
const adding = (id: string, content: string) =>
  objectCommand(id, 'domain:update', `${NAME}<domain:add>${content}</domain:add>`);
const errorsIn = (text: string, id: string) => findingsIn(text, id).filter(({ severity }) => severity === 'error');

test.each(['ietf', 'nask-2.1', 'fred'])('rule/email at %s', (id) => {
  expectRule('rule/email', id, changing(id, '<contact:email>«me@home»</contact:email>'));
  expectRule('rule/email', id, changing(id, '<contact:email>me@home.example</contact:email>'));
});

test.each(['ietf', 'nask-2.1'])('rule/country at %s', (id) => {
  const living = (code: string) =>
    changing(
      id,
      `<contact:postalInfo type="loc"><contact:name>A</contact:name><contact:addr><contact:street>B 1</contact:street><contact:city>Leeds</contact:city><contact:pc>LS1</contact:pc><contact:cc>${code}</contact:cc></contact:addr></contact:postalInfo>`,
    );
  expectRule('rule/country', id, living('«UK»'), { message: /GB/ });
  expectRule('rule/country', id, living('GB'));
});

test.each(['ietf', 'ficora'])('rule/name-server-repeated at %s', (id) => {
  expectRule(
    'rule/name-server-repeated',
    id,
    adding(
      id,
      '<domain:ns><domain:hostObj>ns.b.example</domain:hostObj><domain:hostObj>«NS.b.example»</domain:hostObj></domain:ns>',
    ),
  );
});

test('rule/nask-either-or', () => {
  const renewal = (period: string, name: string) =>
    objectCommand(
      'nask-2.1',
      'domain:renew',
      `${NAME}<domain:curExpDate>2030-07-01</domain:curExpDate>${period}`,
      `<extdom:renew><${name}>2030-09-01</extdom:renewToDate></extdom:renew>`,
    );
  expectRule(
    'rule/nask-either-or',
    'nask-2.1',
    renewal('<domain:period unit="y">1</domain:period>', '«extdom:renewToDate»'),
  );
  expectRule('rule/nask-either-or', 'nask-2.1', renewal('', 'extdom:renewToDate'));
});

test('what the schemas take anywhere is an error in the wrong place', () => {
  expectRule('rule/verb-object', 'ietf', command('ietf', `<renew><«domain:renData»>${NAME}</domain:renData></renew>`));
  expectRule(
    'rule/extension-command',
    'ietf',
    command(
      'ietf',
      `<info><domain:info xmlns:domain="urn:ietf:params:xml:ns:domain-1.0">${NAME}</domain:info></info><extension><«domain:delete» xmlns:domain="urn:ietf:params:xml:ns:domain-1.0">${NAME}</domain:delete></extension>`,
    ),
  );
  const part = `<domain:info xmlns:domain="urn:ietf:params:xml:ns:domain-1.0">${NAME}</domain:info>`;
  expect([
    errorsIn(part, 'ietf').map(({ code }) => code),
    findingsIn(fixed(part, /Put it in/, 'ietf'), 'ietf'),
  ]).toEqual([['rule/root'], []]);
});

test('secDNS goes with a registry’s own domain mapping', () => {
  const own = command(
    'ietf',
    '<update><d:update xmlns:d="urn:example:names-2.0"/></update><extension><secDNS:update/></extension>',
  );
  expect(errorsIn(own, 'ietf')).toEqual([]);
});

test.each([
  ['ietf', objectCommand('ietf', 'domain:info', `${NAME}<clTRID>abc-1</clTRID>`), /belongs in `command`/, /Move/],
  ['ietf', command('ietf', '<logout/><extension/>'), /is empty. Remove it/, /Remove/],
  ['fred', adding('fred', '<domain:contact type="tech">T-1</domain:contact>'), /only `admin` contacts/, /Remove/],
])('at %s, %#: the message says how it is done, and the fix does it', (id, text, message, fix) => {
  expect([errorsIn(text, id).map((error) => error.message), errorsIn(fixed(text, fix, id), id)]).toEqual([
    [expect.stringMatching(message)],
    [],
  ]);
});

test('no suggestion changes the object of a command', () => {
  const [error] = errorsIn(objectCommand('nask-1.0', 'future:delete', '<future:name>a.pl</future:name>'), 'nask-1.0');
  expect([error.message, error.fixes?.()]).toEqual([expect.stringContaining('no `delete` for a future'), []]);
});

test.each([
  domain('create', 'a.pl', '<d:ns><d:hostObj>ns.b.example</d:hostObj></d:ns>'),
  reply(2303).replace('</result>', '<value xmlns:obj="urn:ietf:params:xml:ns:obj"><obj:id>X</obj:id></value></result>'),
])('a guess at the dialect gives way (%#)', (text) => {
  expect(detectDialect(parseXml(text).root).dialect.id).toBe('ietf');
});
