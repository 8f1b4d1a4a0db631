import { expect, test } from 'vitest';
import { ADDRESS, each, ENUM, fixDate, outcome, start } from './support';

fixDate();
const told = (message, ...locals) => [message.type, ...locals.flatMap(message.values)];
const OBJECTS = [
  ['domain', 'taken.cz', 'Taken-key-1', { registrant: 'admin-1' }, 'HOLDER-1', 'ADMIN-1'],
  ['contact', 'HOLDER-1', 'Key-HOLDER-1', { email: 'x@example.org' }, 'holder-1@example.com', 'x@example.org'],
  ['nsset', 'NSSET-SPARE', 'Key-NSSET-SPARE', { tech: 'ADMIN-1' }, 'TECH-1', 'ADMIN-1'],
  ['keyset', 'KEYSET-1', 'Key-KEYSET-1', { tech: 'ADMIN-1' }, 'TECH-1', 'ADMIN-1'],
] as const;

test('the queue starts with one message, and an ack names the next', () => {
  const { a, b } = start();
  expect(b.poll('op="req"').code).toBe(1300);
  const first = a.poll('op="req"');
  expect([first.code, ...first.attributes('msgQ', 'count'), ...first.values('name')]).toEqual([1301, '1', 'theirs.cz']);
  expect(outcome(b.poll('op="ack" msgID="1"'))).toEqual([2303, 'An unknown message ID']);
  expect(a.poll('op="ack"').code).toBe(2003);
  b.transfer('domain', 'taken.cz', 'Taken-key-1');
  expect(a.poll('op="ack" msgID="1"').attributes('msgQ', 'id')).toEqual(['2']);
  expect(a.poll('op="ack" msgID="2"').text).not.toContain('msgQ');
});

test.each(OBJECTS)('the loser of a %s gets trnData', (kind, id, authInfo) => {
  const { a, b } = start();
  a.drain();
  expect(b.transfer(kind, id, authInfo).code).toBe(1000);
  expect(a.drain().map((message) => told(message, 'name', 'id', 'trDate', 'clID'))).toEqual([
    [`${kind}:trnData`, id, '2030-01-15', 'REG-B'],
  ]);
  expect(b.drain()).toEqual([]);
});

test.each(OBJECTS)('the registry’s update of a %s gives updateData', (kind, name, authInfo, values, before, after) => {
  const { a, b, act } = start();
  act('update', { name, ...values });
  const messages = a.drain('updateData');
  expect(messages.map((message) => [...told(message, 'upID'), message.values(Object.keys(values)[0])])).toEqual([
    [`${kind}:updateData`, 'REG-SYSTEM', [before, after]],
  ]);
  expect(messages[0]!.text).not.toContain(authInfo);
  expect(b.drain()).toEqual([]);
});

test('a change to a contact is told to the sponsors of its domains, with the transaction', () => {
  const { a, b } = start();
  b.update('domain', 'theirs.cz', '<add><admin>SPARE-1</admin></add>');
  const answer = a.update('contact', 'SPARE-1', '<chg><vat>CZ1</vat></chg>');
  expect(b.drain().map((message) => told(message, 'opTRID', 'vat'))).toEqual([
    ['contact:updateData', ...answer.values('svTRID'), 'CZ1'],
  ]);
  expect(a.drain('updateData')).toEqual([]);
});

test('the charge that takes a zone’s credit below the limit gives lowCreditData, once', () => {
  const { a, act } = start();
  const create = (name) => a.ask('domain:create', `<name>${name}</name><registrant>HOLDER-1</registrant>`);
  act('credit', { amount: '1100' });
  create('one.cz');
  expect(a.drain('lowCreditData')).toEqual([]);
  create('two.cz');
  create('three.cz');
  const [message, ...others] = a.drain('lowCreditData');
  expect([message!.values('zone'), others]).toEqual([['cz', 'cz', 'cz'], []]);
  expect(message!.values('credit').filter(Boolean)).toEqual(['1000.00', '900.00']);
});

test('each night reports the month’s requests, and the 1st closes the month', () => {
  const { b, advance } = start();
  const usage = () =>
    b.drain('FeeInfoData').map((message) => ['periodFrom', 'periodTo', 'usedCount', 'price'].flatMap(message.values));
  for (let sent = 0; sent < 103; sent++) b.own('<creditInfo/>');
  advance(1);
  expect(usage()).toEqual([['2030-01-01T00:00:00+01:00', '2030-01-15T23:59:59+01:00', '103', '0.30']]);
  advance(17);
  expect(usage().slice(-2)).toEqual([
    ['2030-01-01T00:00:00+01:00', '2030-01-31T23:59:59+01:00', '106', '0.60'],
    ['2030-02-01T00:00:00+01:00', '2030-02-01T23:59:59+01:00', '0', '0.00'],
  ]);
  advance(58);
  const week = usage();
  expect(week).toHaveLength(7);
  expect(week.at(-1)!.slice(0, 2)).toEqual(['2030-03-01T00:00:00+01:00', '2030-03-31T23:59:59+02:00']);
});

test('each step of expiry has its message, on its day', () => {
  const { b, advance, mail } = start();
  advance(430);
  const messages = b.drain().filter(({ type }) => type.startsWith('domain:'));
  expect(messages.map((message) => [message.queued, ...told(message, 'name', 'exDate')])).toEqual([
    ['2030-12-16', 'domain:impendingExpData', 'theirs.cz', '2031-01-15'],
    ['2031-01-15', 'domain:expData', 'theirs.cz', '2031-01-15'],
    ['2031-02-14', 'domain:dnsOutageData', 'theirs.cz', '2031-01-15'],
    ['2031-03-17', 'domain:delData', 'theirs.cz', '2031-01-15'],
  ]);
  expect(b.info('domain', 'theirs.cz').code).toBe(2303);
  expect(mail('theirs.cz')).toHaveLength(5);
});

test('the registry’s own deletion gives delData, which lapses after a week unread', () => {
  const { a, b, act, advance } = start();
  for (const name of ['taken.cz', 'theirs.cz']) act('delete', { name });
  for (const client of [a, b]) client.own('<creditInfo/>');
  advance(6);
  expect(b.drain(':delData').map((message) => told(message, 'name'))).toEqual([['domain:delData', 'theirs.cz']]);
  advance(1);
  expect(a.drain(':delData', 'trnData').map(({ type }) => type)).toEqual(['domain:trnData']);
});

test('an ENUM validation warns, lapses and can be made anew', () => {
  const { a, advance } = start();
  advance(181);
  const messages = a.drain('ValExpData', 'valExpData');
  expect(messages.map((message) => [message.queued, ...told(message, 'name', 'valExDate')])).toEqual([
    ['2030-06-15', 'enumval:impendingValExpData', ENUM, '2030-07-15'],
    ['2030-07-15', 'enumval:valExpData', ENUM, '2030-07-15'],
  ]);
  expect(a.statuses('domain', ENUM)).toEqual(['notValidated', 'outzone']);
  a.update('domain', ENUM, '', ['enumval:update', '<chg><valExDate>2030-08-01</valExDate></chg>']);
  expect(a.statuses('domain', ENUM)).toEqual(['ok']);
  advance(1);
  expect(a.drain('ValExpData')).toHaveLength(1);
});

test('objects that are unlinked and untouched for six months give idleDelData', () => {
  const { a, advance } = start();
  const idle = () => a.drain('idleDelData').map((message) => told(message, 'id'));
  a.ask(
    'contact:create',
    `<id>LATE</id><postalInfo><name>X</name>${ADDRESS}</postalInfo>${each('email', 'x@example.com')}`,
  );
  advance(100);
  a.update('domain', 'signed.cz', '<add><admin>LATE</admin></add>');
  a.update('domain', 'signed.cz', '<rem><admin>LATE</admin></rem>');
  advance(80);
  expect(idle()).toEqual([]);
  advance(1);
  expect(idle()).toEqual([
    ['contact:idleDelData', 'SPARE-1'],
    ['nsset:idleDelData', 'NSSET-SPARE'],
    ['keyset:idleDelData', 'KEYSET-SPARE'],
  ]);
  advance(102);
  expect(idle()).toEqual([['contact:idleDelData', 'LATE']]);
});
