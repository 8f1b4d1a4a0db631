import { expect, test } from 'vitest';
import { framesFor, practise } from '../support';

function start() {
  const { registry, as } = practise('fred');
  const a = as('REG-A');
  const control = (name, values) => registry.control({ name, values }).ok;
  return {
    a,
    b: as('REG-B'),
    control,
    create: (name, holder, more = '') =>
      a.ask('domain:create', `<name>${name}</name><registrant>${holder}</registrant>${more}`).code,
    isFree: (holder?) =>
      a
        .ask('domain:check', '<name>Spare.cz</name>', holder && ['auction:check', `<registrant>${holder}</registrant>`])
        .attributes('name', 'avail')[0] === '1',
  };
}

test('an unsold name is free again after its auction', () => {
  const { a, control, create, isFree } = start();
  a.ask('domain:delete', '<name>spare.cz</name>');
  control('advance', { days: '15' });
  expect([isFree(), create('spare.cz', 'HOLDER-1')]).toEqual([false, 2306]);
  control('advance', { days: '3' });
  expect([isFree(), create('spare.cz', 'HOLDER-1')]).toEqual([true, 1000]);
});

test('only the winner gets a sold name', () => {
  const { a, control, create, isFree } = start();
  const win = () => control('act', { action: 'win-auction', name: 'spare.cz', registrant: 'admin-1' });
  expect(win()).toBe(false);
  a.ask('domain:delete', '<name>spare.cz</name>');
  expect(win()).toBe(true);
  expect([isFree(), isFree('HOLDER-1'), isFree('ADMIN-1')]).toEqual([false, false, true]);
  expect([create('spare.cz', 'HOLDER-1'), create('spare.cz', 'ADMIN-1')]).toEqual([2306, 1000]);
});

test.each([
  ['2.46', 1000, ['Old-key'], 1000],
  ['2.47', 1000, [], 2202],
  ['2.48', 2306, [], 2303],
])('release %s treats the authInfo of a create in its own way', (version, created, shown, transferred) => {
  const { a, b, control, create } = start();
  const KEY = '<authInfo>Old-key</authInfo>';
  control('act', { action: 'release', version });
  expect(create('old.cz', 'HOLDER-1', KEY)).toBe(created);
  const keysFor = (client) => client.ask('domain:info', '<name>old.cz</name>').values('authInfo').filter(Boolean);
  expect([keysFor(a), keysFor(b)]).toEqual([shown, []]);
  const request = framesFor('fred').object('domain:transfer', `<name>old.cz</name>${KEY}`);
  expect(b.send(request.replace('<transfer>', '<transfer op="request">')).code).toBe(transferred);
});
