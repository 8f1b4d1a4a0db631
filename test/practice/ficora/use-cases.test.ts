import { describe, expect, test } from 'vitest';
import { ficora, fixTheDate, holderKey, key, lock, name, ns, PERSON, postal } from './support';

fixTheDate();

test('a new person registers a domain without name servers', () => {
  const a = ficora().as('REG-A');
  const person = `<id>mine</id><role>5</role><type>0</type>${postal(PERSON)}<legalemail>new@example.com</legalemail>`;
  const [id] = a.ask('contact:create', person).values('id');
  expect(id).toMatch(/^C\d+$/);
  expect(a.ask('contact:info', `<id>${id}</id>`).values('isFinnish')).toEqual(['1']);
  expect(a.create('esimerkki.fi', '', id).code).toBe(1000);
  expect(['registrant', 'hostObj', 'autorenew'].flatMap(a.info('esimerkki.fi').values)).toEqual([id, '0']);
  expect(a.balance().values('balanceamount')).toEqual(['9990']);
  expect(a.news('esimerkki.fi')).toEqual(['Domain created']);
});

describe('a change of registrar', () => {
  const setKey = `<chg>${key('Moving-key-1')}</chg>`;

  test('takes the key once, keeps the expiry, and drops DS records with new name servers', () => {
    const { as } = ficora();
    const [a, b] = [as('REG-A'), as('REG-B')];
    const expiry = a.info('signed.fi').values('exDate');
    a.ask('host:create', `${name('ns1.signed.fi')}<addr>192.0.2.9</addr>`);
    expect(a.update('signed.fi', setKey)).toBe(1000);
    expect([a.transfer('signed.fi', 'Moving-key-1').code, b.transfer('signed.fi', 'Wrong-key-1').code]).toEqual([
      2106, 2202,
    ]);
    const moved = b.transfer('signed.fi', 'Moving-key-1', ns('a.example.org', 'b.example.org'));
    expect(['trStatus', 'reID', 'acID'].flatMap(moved.values)).toEqual(['Transferred', 'REG-B', 'REG-A']);
    const info = b.info('signed.fi');
    expect(['exDate', 'autorenew', 'hostObj', 'keyTag', 'pw'].flatMap(info.values)).toEqual([
      ...expiry,
      '0',
      'a.example.org',
      'b.example.org',
    ]);
    expect(b.ask('contact:info', `<id>${info.values('registrant')}</id>`).values('org')).toEqual(['Example Holder Oy']);
    expect(b.ask('host:info', name('ns1.signed.fi')).values('clID')).toEqual(['REG-B']);
    expect(['clID', 'registrant', 'exDate'].flatMap(a.info('signed.fi').values)).toEqual([
      'REG-B',
      '0001-01-01T00:00:00',
    ]);
    expect([
      a.transfer('signed.fi', 'Moving-key-1').code,
      a.update('signed.fi', setKey),
      a.remove('signed.fi'),
    ]).toEqual([2202, 2201, 2201]);
    expect([a.news('signed.fi'), b.news('signed.fi')]).toEqual([['Domain transferred'], ['Domain transferred']]);
  });

  test('keeps the delegation when it names no servers', () => {
    const { as } = ficora();
    const b = as('REG-B');
    as('REG-A').update('signed.fi', setKey);
    b.transfer('signed.fi', 'Moving-key-1');
    expect(b.info('signed.fi').values('keyTag')).toEqual(['12345']);
  });

  test('fails once the key is withdrawn or a month old', () => {
    const { as, advance } = ficora();
    const [a, b] = [as('REG-A'), as('REG-B')];
    a.update('taken.fi', `<rem>${key('any')}</rem>`);
    expect(b.transfer('taken.fi', 'Taken-key-1').code).toBe(2202);
    advance(32);
    expect([a.transfer('theirs.fi', 'Theirs-key-1').code, ...b.info('theirs.fi').values('pw')]).toEqual([2202]);
  });
});

describe('a change of holder', () => {
  const to = (id, value) => `<chg><registrant>${id}</registrant>${holderKey(value)}</chg>`;

  test('needs the mailed key, which works once', () => {
    const { as, mail } = ficora();
    const a = as('REG-A');
    expect(a.update('taken.fi', to('C1003', ''))).toBe(2202);
    expect(a.update('taken.fi', `<chg>${holderKey('new')}</chg>`)).toBe(1000);
    const [letter] = mail('taken.fi');
    expect(letter).toMatchObject({ channel: 'mail', to: 'legal@example.com' });
    expect(a.info('taken.fi').text).not.toContain(letter.key);
    const tries = [
      to('C1003', 'wrong'),
      to('C1001', letter.key),
      to('C2000', letter.key),
      to('C1003', letter.key),
      to('C1000', letter.key),
    ];
    expect(tries.map((body) => a.update('taken.fi', body))).toEqual([2202, 2306, 2201, 1000, 2202]);
    expect(a.info('taken.fi').values('registrant')).toEqual(['C1003']);
  });

  test('to the same organisation needs only the empty element', () => {
    const a = ficora().as('REG-A');
    const tries = ['<chg><registrant>C1002</registrant></chg>', to('C1002', '')];
    expect(tries.map((body) => a.update('taken.fi', body))).toEqual([2003, 1000]);
  });

  test.each(['withdrawn', 'a month old'])('fails with a key that is %s', (fate) => {
    const { as, advance } = ficora();
    const a = as('REG-A');
    if (fate === 'withdrawn') a.update('sold.fi', `<rem>${holderKey('any')}</rem>`);
    else advance(32);
    expect(a.update('sold.fi', to('C1003', 'Holder-key-1'))).toBe(2202);
  });
});

describe('the registry lock', () => {
  const activate = lock('activate', '<smsnumber>+358401111111</smsnumber><smsnumber>+358402222222</smsnumber>');
  const request = (position) => lock('requestkey', `<numbertosend>${position}</numbertosend>`);
  const deactivate = (value) => lock('deactivate', `<authkey>${value}</authkey>`);

  test('goes on, sends a key that lasts a day, and goes off', () => {
    const { as, mail, advance } = ficora();
    const a = as('REG-A');
    const steps = [
      request(1),
      activate.replace('+358401111111', '040'),
      activate,
      activate,
      deactivate('1'),
      request(3),
      request(2),
    ];
    expect(steps.map((body) => a.update('taken.fi', body))).toEqual([2304, 2005, 1000, 2304, 2202, 2004, 1000]);
    expect(mail('taken.fi')).toMatchObject([{ channel: 'sms', to: '+358402222222' }]);
    advance(1);
    expect(a.update('taken.fi', deactivate(mail('taken.fi')[0].key))).toBe(2202);
    a.update('taken.fi', request(1));
    expect(a.update('taken.fi', deactivate(mail('taken.fi')[1].key))).toBe(1000);
    expect(a.info('taken.fi').values('registrylock')).toEqual(['0']);
  });

  test('lets only renewals and technical contacts through', () => {
    const { as, act } = ficora();
    const a = as('REG-A');
    act('lock', { name: 'taken.fi' });
    const updates = [
      `<chg>${key('Other-key-1')}</chg>`,
      `<chg>${holderKey('new')}</chg>`,
      `<chg><registrant>C1002</registrant>${holderKey('')}</chg>`,
      `<add>${ns('ns3.example.net')}</add>`,
    ];
    const refused = [
      ...updates.map((body) => a.update('taken.fi', body)),
      a.remove('taken.fi'),
      as('REG-B').transfer('taken.fi', 'Taken-key-1').code,
    ];
    expect(refused).toEqual(Array(6).fill(2304));
    expect([a.renew('taken.fi').code, a.update('taken.fi', '<add><contact type="tech">C1001</contact></add>')]).toEqual(
      [1000, 1000],
    );
    act('unlock', { name: 'taken.fi' });
    expect(a.remove('taken.fi')).toBe(1000);
  });
});
