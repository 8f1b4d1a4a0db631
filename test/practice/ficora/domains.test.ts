import { expect, test } from 'vitest';
import { CANCEL, ficora, fixTheDate, key, name, ns, schedule } from './support';

fixTheDate();

const ds = (tag, rest = '') =>
  `<dsData><keyTag>${tag}</keyTag><alg>13</alg><digestType>2</digestType><digest>${'ab'.repeat(32)}</digest>${rest}</dsData>`;

test('an update carries out only its first operation', () => {
  const a = ficora().as('REG-A');
  const state = () =>
    ['pw', 'contact', 'hostObj', 'keyTag'].map((local) => a.info('spare.fi').values(local).filter(Boolean).length);
  const [servers, tech, chg] = [
    ns('ns3.example.net'),
    '<contact type="tech">C1001</contact>',
    `<chg>${key('Other-key-1')}</chg>`,
  ];
  const bodies = [
    `<add>${servers}${tech}</add>${chg}`,
    `<add>${servers}${tech}</add>`,
    `<add>${servers}</add>`,
    '<add><status s="clientHold"/></add>',
  ];
  const states = bodies.map((body) => [
    a.update('spare.fi', body, ['secDNS:update', `<add>${ds(1)}</add>`]),
    ...state(),
  ]);
  expect(states).toEqual([
    [1000, 1, 0, 2, 0],
    [1000, 1, 1, 2, 0],
    [1000, 1, 1, 3, 0],
    [1000, 1, 1, 3, 1],
  ]);
});

test('DS records are added, removed, and go with the last name server', () => {
  const a = ficora().as('REG-A');
  const change = (body) => a.update('signed.fi', '', ['secDNS:update', body]);
  const keyData = '<keyData><flags>257</flags><protocol>3</protocol><alg>13</alg><pubKey>AAAA</pubKey></keyData>';
  const bodies = [
    `<add>${ds(1)}${ds(2, keyData)}</add>`,
    `<add>${ds(1)}</add>`,
    `<rem>${ds(2)}${ds(3)}</rem>`,
    `<rem>${ds(1)}</rem>`,
  ];
  expect(bodies.map(change)).toEqual([1000, 2306, 2306, 1000]);
  expect(['keyTag', 'pubKey'].flatMap(a.info('signed.fi').values)).toEqual(['12345', '2', 'AAAA']);
  a.update('signed.fi', `<rem>${ns('NS1.example.net', 'ns2.example.net')}</rem>`);
  expect(a.info('signed.fi').values('keyTag')).toEqual([]);
});

test('a refused create makes no host and takes no money', () => {
  const { as, act } = ficora();
  const a = as('REG-A');
  const eleven = Array.from({ length: 11 }, (_, index) => `n${index}.example.org`);
  const lists = [ns(...eleven), ns('n0.example.org', 'ns.theirs.fi'), ns('n0.example.org', 'ns9.taken.fi')];
  expect(lists.map((list) => a.create('example.fi', list).code)).toEqual([2306, 2201, 2003]);
  expect(a.balance().values('balanceamount')).toEqual(['10000']);
  act('credit', { amount: '9.99' });
  expect([a.create('example.fi', ns('n0.example.org')).code, a.renew('taken.fi').code]).toEqual([2104, 2104]);
  expect([a.info('example.fi').code, a.ask('host:info', name('n0.example.org')).code]).toEqual([2303, 2303]);
});

test('a renewal needs the right date, and has a ceiling', () => {
  const a = ficora().as('REG-A');
  expect(a.renew('taken.fi', 1, '2031-03-11').values('msg')[0]).toMatch(/policy error: Incorrect expiration/);
  expect(a.renew('taken.fi', 5).values('exDate')).toEqual(['2036-03-10T12:00:00']);
  expect(
    [a.renew('taken.fi', 5), a.renew('deleted.fi'), a.renew('theirs.fi', 1, '2031-03-10')].map(({ code }) => code),
  ).toEqual([2306, 2304, 2201]);
  expect(a.balance().values('balanceamount')).toEqual(['9950']);
});

test('auto-renew warns, waits for credit, and renews', () => {
  const { as, act, advance } = ficora();
  const a = as('REG-A');
  a.create('example.fi');
  expect([a.autorenew('example.fi', 1, 'check'), a.autorenew('example.fi', 1)]).toEqual([2001, 1000]);
  expect(a.info('example.fi').values('autorenewDate')[0]).toMatch(/^2031-02-0[89]/);
  act('credit', { amount: '0' });
  advance(340);
  act('credit', { amount: '100' });
  expect(a.news('example.fi')).toEqual([
    'Domain created',
    expect.stringMatching(/in 7 days/),
    expect.stringMatching(/failed/),
    'Domain renewed',
  ]);
  expect(a.info('example.fi').values('exDate')[0]).toMatch(/^2032-03/);
});

test('an expired domain can be renewed for 30 days, and is then released', () => {
  const { as, advance } = ficora();
  const a = as('REG-A');
  for (const domain of ['taken.fi', 'spare.fi']) a.autorenew(domain, 0);
  advance(370);
  expect([a.status('spare.fi'), a.remove('spare.fi', CANCEL), a.update('spare.fi', '')]).toEqual([
    'Terminated',
    2304,
    2304,
  ]);
  expect(a.renew('spare.fi').code).toBe(1000);
  advance(30);
  expect([a.status('spare.fi'), a.info('taken.fi').code, a.ask('host:info', name('ns1.taken.fi')).code]).toEqual([
    'Granted',
    2303,
    2303,
  ]);
  expect(a.news('taken.fi')).toEqual(['Domain created', 'Domain expired', 'Domain released']);
});

test('a deleted domain can be restored for 30 days, without auto-renew or more time', () => {
  const { as, advance } = ficora();
  const a = as('REG-A');
  const expiry = a.info('spare.fi').values('exDate');
  expect([a.remove('spare.fi', CANCEL), a.remove('spare.fi'), a.remove('spare.fi')]).toEqual([2304, 1000, 2304]);
  advance(29);
  expect([a.status('spare.fi'), a.create('spare.fi').code, a.remove('spare.fi', CANCEL)]).toEqual([
    'Terminated',
    2302,
    1000,
  ]);
  advance(2);
  expect(['autorenew', 'exDate'].flatMap(a.info('spare.fi').values)).toEqual(['0', ...expiry]);
  expect([a.remove('deleted.fi', CANCEL), a.create('deleted.fi').code]).toEqual([2303, 1000]);
});

test('a scheduled deletion keeps to its window, can be cancelled, and happens', () => {
  const { as, advance } = ficora();
  const a = as('REG-A');
  const at = (domain, day) => a.remove(domain, schedule(`${day}T12:00:00`));
  a.renew('taken.fi');
  advance(60);
  expect([at('spare.fi', '2030-04-01'), at('spare.fi', '2031-04-01'), at('taken.fi', '2031-06-01')]).toEqual([
    2306, 2306, 2306,
  ]);
  expect([at('spare.fi', '2030-06-01'), at('taken.fi', '2030-06-01'), a.autorenew('spare.fi', 1)]).toEqual([
    1001, 1001, 2304,
  ]);
  expect(a.info('spare.fi').values('delDate')).toEqual(['2030-06-01T12:00:00']);
  expect(a.remove('taken.fi', ['domain-ext:delete', `${schedule('2001-01-01T00:00:00Z')[1]}<cancel/>`])).toBe(1000);
  advance(30);
  expect([a.status('spare.fi'), a.status('taken.fi')]).toEqual(['Terminated', 'Granted']);
});

test('the starting domains outlast ten years', () => {
  const { as, advance } = ficora();
  const a = as('REG-A');
  advance(3650);
  expect([a.status('taken.fi'), ...a.balance().values('balanceamount')]).toEqual(['Granted', '9500']);
});

test('the registry changes a holder or an address, and removes a domain', () => {
  const { as, act } = ficora();
  const a = as('REG-A');
  const updates = [
    { name: 'spare.fi' },
    { name: 'spare.fi', registrant: 'C1001' },
    { name: 'spare.fi', registrant: 'C1003' },
    { name: 'C1003', email: 'moved@example.com' },
  ];
  expect(updates.map((values) => act('update', values))).toEqual([false, false, true, true]);
  expect(a.info('spare.fi').values('registrant')).toEqual(['C1003']);
  expect(a.ask('contact:info', '<id>C1003</id>').values('legalemail')).toEqual(['moved@example.com']);
  expect([act('delete', { name: 'spare.fi' }), act('delete', { name: 'spare.fi' })]).toEqual([true, false]);
  expect(a.news('spare.fi')).toEqual(['Domain updated by the registry', 'Domain released']);
});

test('poll answers have the registry’s shape', () => {
  const { as, frames } = ficora();
  const a = as('REG-A');
  const ack = (id) => a.send(frames.command(`<poll op="ack" msgID="00000000-0000-4000-8000-00000000000${id}"/>`));
  const queue = (answer) => [answer.code, ...answer.attributes('msgQ', 'count')];
  const empty = as('REG-B').send(frames.command('<poll op="req"/>'));
  expect([ack(2), ack(1), empty].map(queue)).toEqual([
    [2303, '1'],
    [1000, '0'],
    [1300, '0'],
  ]);
  expect(empty.text).toContain('<resData/>');
});
