import { expect, test } from 'vitest';
import { each, ENUM, fixDate, outcome, start } from './support';

fixDate();
const HOLDER = '<registrant>HOLDER-1</registrant>';
const renewal = (name, day, years = 1) =>
  `<name>${name}</name><curExpDate>${day}</curExpDate><period unit="y">${years}</period>`;

test('a create tells every missing reference at once, and costs nothing', () => {
  const { a } = start();
  const body = '<name>new.cz</name><nsset>X</nsset><keyset>X</keyset><registrant>X</registrant>';
  expect(outcome(a.ask('domain:create', body + each('admin', 'X', 'admin-1', 'ADMIN-1')))).toEqual([
    2306,
    ...['nsset', 'keyset', 'registrant contact', 'administrative contact'].map((what) => `The ${what} does not exist`),
    'A duplicate contact',
  ]);
  expect(a.info('domain', 'new.cz').code).toBe(2303);
  expect(a.own('<creditInfo/>').values('credit')).toEqual(['10000.00', '10000.00']);
});

test.each([
  ['TAKEN.cz.', '', 2302, undefined],
  ['a--b.cz', '', 2005, 'format of the domain name'],
  ['new.com', '', 2306, 'not applicable'],
  ['new.cz', '<period unit="m">6</period>', 2004, 'shorter'],
  ['new.cz', '<period unit="y">11</period>', 2004, 'exceeds'],
  ['new.cz', '<period unit="m">18</period>', 2306, 'multiple'],
])('%s %s is refused with %i', (name, period, code, reason) => {
  const answer = start().a.ask('domain:create', `<name>${name}</name>${period}${HOLDER}`);
  expect(outcome(answer)).toEqual(reason ? [code, expect.stringContaining(reason)] : [code]);
});

test('each zone has its credit, and what it does not cover gets 2104', () => {
  const { a, act } = start();
  act('credit', { amount: '250' });
  expect(a.ask('domain:renew', renewal('taken.cz', '2031-01-15', 2)).values('exDate')).toEqual(['2033-01-15']);
  expect(a.ask('domain:renew', renewal(ENUM, '2031-01-15')).code).toBe(1000);
  expect(a.ask('domain:renew', renewal('taken.cz', '2033-01-15')).code).toBe(2104);
  expect(a.ask('domain:create', `<name>new.cz</name>${HOLDER}`).code).toBe(2104);
  expect(a.info('domain', 'taken.cz').values('exDate')).toEqual(['2033-01-15']);
  expect(a.info('domain', 'new.cz').code).toBe(2303);
  expect(a.own('<creditInfo/>').values('credit')).toEqual(['240.00', '50.00']);
});

test('a renewal needs the sponsor, the right date and an end within ten years', () => {
  const { a, b } = start();
  expect(b.ask('domain:renew', renewal('taken.cz', '2031-01-15')).code).toBe(2201);
  expect(a.ask('domain:renew', renewal('taken.cz', '2031-01-16')).code).toBe(2306);
  expect(a.ask('domain:renew', renewal('taken.cz', '2031-01-15', 10)).code).toBe(2004);
  expect(a.ask('domain:renew', renewal('taken.cz', '2031-01-15', 9)).code).toBe(1000);
});

test('an expired domain leaves the zone, and a renewal starts its cycle again', () => {
  const { b, advance } = start();
  advance(365);
  expect(b.statuses('domain', 'theirs.cz')).toEqual(['expired']);
  advance(60);
  expect(b.statuses('domain', 'theirs.cz')).toEqual(['expired', 'outzone']);
  expect(b.ask('domain:renew', renewal('theirs.cz', '2031-01-15')).code).toBe(1000);
  expect(b.statuses('domain', 'theirs.cz')).toEqual(['ok']);
  b.drain();
  advance(280);
  expect(b.drain('ExpData').flatMap((message) => message.values('exDate'))).toEqual(['2032-01-15']);
});

test('another nsset unlinks the keyset unless the update names it', () => {
  const { a } = start();
  const setsAfter = (change) => {
    expect(a.update('domain', 'signed.cz', `<chg>${change}</chg>`).code).toBe(1000);
    return ['nsset', 'keyset'].flatMap(a.info('domain', 'signed.cz').values);
  };
  expect(setsAfter('<nsset>nsset-1</nsset>')).toEqual(['NSSET-1', 'KEYSET-1']);
  expect(setsAfter('<nsset>NSSET-2</nsset><keyset>KEYSET-1</keyset>')).toEqual(['NSSET-2', 'KEYSET-1']);
  expect(setsAfter('<nsset/>')).toEqual(['KEYSET-1']);
  expect(setsAfter('<nsset>NSSET-1</nsset>')).toEqual(['NSSET-1']);
  expect(setsAfter('<nsset></nsset>')).toEqual([]);
  expect(a.statuses('domain', 'signed.cz')).toEqual(['outzone']);
});

test('a refused update changes nothing', () => {
  const { a, b } = start();
  const lists = '<add><admin>ADMIN-1</admin></add><rem><admin>TECH-1</admin></rem>';
  const change = '<chg><registrant>SPARE-1</registrant><authInfo>Another-key</authInfo></chg>';
  expect(outcome(a.update('domain', 'signed.cz', lists + change))).toEqual([
    2306,
    'The administrative contact is assigned to the object already',
    'The administrative contact is not assigned to the object',
  ]);
  expect(['registrant', 'admin', 'upID'].flatMap(a.info('domain', 'signed.cz').values)).toEqual([
    'HOLDER-1',
    'ADMIN-1',
  ]);
  expect(b.transfer('domain', 'signed.cz', 'Another-key').code).toBe(2202);
});

test('a validation runs six months at most, from its old end in the last 14 days', () => {
  const { a, advance } = start();
  const validate = (day) =>
    a.update('domain', ENUM, '', ['enumval:update', `<chg>${each('valExDate', day)}</chg>`]).code;
  expect(['2030-01-15', '2030-07-16'].map(validate)).toEqual([2004, 2004]);
  advance(166);
  expect(validate('2031-01-15')).toBe(2004);
  advance(1);
  expect(['2031-01-16', '2031-01-15'].map(validate)).toEqual([2004, 1000]);
  expect(a.info('domain', ENUM).values('valExDate')).toEqual(['2031-01-15']);
});

test('a blocked domain refuses every change and outlives its expiry', () => {
  const { a, b, act, advance } = start();
  act('block', { name: 'taken.cz' });
  const answers = [
    a.update('domain', 'taken.cz', ''),
    a.ask('domain:renew', renewal('taken.cz', '2031-01-15')),
    a.ask('domain:delete', '<name>taken.cz</name>'),
    b.transfer('domain', 'taken.cz', 'Taken-key-1'),
    b.about('domain', 'sendAuthInfo', '<name>taken.cz</name>'),
  ];
  expect(answers.map(({ code }) => code)).toEqual([2304, 2304, 2304, 2304, 2304]);
  advance(500);
  act('unblock', { name: 'taken.cz' });
  expect(a.statuses('domain', 'taken.cz')).toEqual(['expired', 'outzone']);
  advance(1);
  expect(a.info('domain', 'taken.cz').code).toBe(2303);
});

test('single statuses guard the holder and the zone', () => {
  const { a, act } = start();
  for (const status of ['serverRegistrantChangeProhibited', 'serverOutzoneManual'])
    act('set-status', { name: 'taken.cz', status });
  expect(a.update('domain', 'taken.cz', '<chg><registrant>ADMIN-1</registrant></chg>').code).toBe(2304);
  expect(a.update('domain', 'taken.cz', '<add><admin>ADMIN-1</admin></add>').code).toBe(1000);
  expect(a.statuses('domain', 'taken.cz')).toContain('outzone');
});

test('of two faults, the one that the real server looks at first is named', () => {
  const { a, b, act } = start();
  const halfYear = '<name>taken.cz</name><curExpDate>2031-01-15</curExpDate><period unit="m">6</period>';
  expect([b.ask('domain:renew', renewal('taken.cz', '2029-01-01')).code, b.ask('domain:renew', halfYear).code]).toEqual(
    [2306, 2306],
  );
  expect(b.ask('domain:renew', renewal('taken.cz', '2031-01-15', 11)).code).toBe(2201);
  expect(
    a.update('domain', 'signed.cz', '<add><admin>ADMIN-1</admin></add><rem><admin>admin-1</admin></rem>').code,
  ).toBe(2306);

  act('set-status', { name: 'taken.cz', status: 'serverRegistrantChangeProhibited' });
  expect(a.update('domain', 'taken.cz', '<chg><registrant>HOLDER-1</registrant></chg>').code).toBe(2304);
  const deleted = (kind: string, name: string) => (
    act('set-status', { name, status: 'serverDeleteProhibited' }),
    a.ask(`${kind}:delete`, `<id>${name}</id>`).code
  );
  expect([deleted('contact', 'HOLDER-1'), deleted('nsset', 'NSSET-1')]).toEqual([2305, 2304]);
});
