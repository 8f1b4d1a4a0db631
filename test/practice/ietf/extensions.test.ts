import { expect, test } from 'vitest';
import { practise } from '../support';
import { fixTheDate, key, name, start, years } from './support';

fixTheDate();

const paying = (verb, amount, currency = 'USD'): [string, string] => [
  `fee:${verb}`,
  `<currency>${currency}</currency><fee>${amount}</fee>`,
];
const asking = (commands): [string, string] => ['fee:check', commands];

test.each([
  ['plain', 3, '36.00'],
  ['PREMIUM', 2, '1200.00'],
])('%s is charged what it was quoted, and refunded the same', (label, count, price) => {
  const { a } = start();
  const quote = a.ask('domain:check', name(label), asking(`<command name="create">${years(count)}</command>`));
  expect([quote.values('fee'), quote.attributes('name', 'avail')]).toEqual([[price], ['1']]);
  const created = a.ask('domain:create', name(label) + years(count) + key(''), paying('create', '5000'));
  expect([created.values('fee'), a.credit()]).toEqual([[price], 10_000 - Number(price)]);
  expect([a.code('domain:delete', name(label)), a.credit()]).toEqual([1000, 10_000]);
});

test.each([
  ['no fee', undefined, 2003],
  ['a cent too little', paying('create', '599.99'), 2004],
  ['another currency', paying('create', '600', 'EUR'), 2004],
])('a premium name with %s is refused and costs nothing', (_what, extension, code) => {
  const { a } = start();
  expect(a.code('domain:create', name('premium') + key(''), extension)).toBe(code);
  expect([a.info('premium').code, a.credit()]).toEqual([2303, 10_000]);
});

test('a premium name is not available to a check that asks for no price', () => {
  expect(start().a.ask('domain:check', name('premium')).attributes('name', 'avail')).toEqual(['0']);
});

test('a period that is not sold has a reason instead of a price', () => {
  const quote = start().a.ask('domain:check', name('new'), asking(`<command name="renew">${years(11)}</command>`));
  expect([quote.values('fee'), quote.values('reason')]).toEqual([[], ['The longest period is 10 years']]);
});

test('only a login that lists the fee extension is told the charge unasked', () => {
  const { as } = practise('ietf');
  const charged = (label, uses) =>
    as('REG-A', uses)
      .ask('domain:create', name(label) + key(''))
      .values('fee');
  expect([charged('one', ['fee']), charged('two', ['rgp'])]).toEqual([['12.00'], []]);
});

test.each([
  ['taken.example', 'name'],
  ['ns1.taken.example', 'name'],
  ['holder1', 'id'],
])('a change by the registry to %s is told with the object, and without its key', (id, local) => {
  const { a, act } = start();
  act('set-status', { name: id, status: 'serverUpdateProhibited' });
  const [message] = a.messages('changePoll');
  expect([message.values(local)[0], message.values('operation'), message.values('pw')]).toEqual([id, ['update'], []]);
  expect(message.values('reason')).toEqual(['urn:ietf:params:xml:ns:changePoll-1.0 not in login services']);
});

test('a break is announced once, and so is its end', () => {
  const { b, act } = start();
  for (const state of ['on', 'on', 'off']) act('maintenance', { state });
  expect(b.messages('maint:').flatMap((message) => message.values('pollType'))).toEqual(['create', 'end']);
  expect(b.ask('maint:info', '<list/>').values('id')).toEqual(['window-1', 'window-2']);
  expect(b.code('maint:info', '<id>window-9</id>')).toBe(2303);
});
