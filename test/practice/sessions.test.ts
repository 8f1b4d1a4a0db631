import { describe, expect, test } from 'vitest';
import { DIALECTS } from '../../src/dialects';
import { practise } from './support';

describe.each(DIALECTS.map(({ id }) => id))('%s', (id) => {
  test('hello works at any time, and other commands only between login and logout', () => {
    const { connect, frames } = practise(id);
    const client = connect();
    expect(client.send(frames.hello).values('svID')[0]).toMatch(/practice/i);
    const poll = frames.command('<poll op="req"/>');
    const conversation = [frames.logout, poll, frames.login(), frames.login(), poll, frames.logout, poll];
    expect(conversation.map((frame) => client.send(frame).code)).toEqual([2002, 2002, 1000, 2002, 1301, 1500, 2002]);
  });

  test('a new password replaces the old one', () => {
    const { connect, frames } = practise(id);
    const refused = id === 'fred' ? 2501 : 2200;
    const newPW = id === 'nask-2.1' ? 'A-new-password-of-24-ch!' : 'New-password-1';
    const logins = [{ pw: 'wrong-one', newPW }, { user: 'NOBODY' }, { newPW }, {}, { pw: newPW }];
    const codes = logins.map((login) => connect().send(frames.login(login)).code);
    expect(codes).toEqual([refused, refused, 1000, refused, 1000]);
  });

  test('a schema error is explained, and the session goes on', () => {
    const { as, frames } = practise(id);
    const client = as('REG-A');
    const answer = client.ask('domain:check', '<nmae>x.example</nmae>');
    expect(answer.code).toBe(2001);
    expect(answer.text).toContain('nmae');
    expect(answer.values('clTRID')).toEqual(['test-1']);
    expect(client.send(frames.logout.replace('test-1', 'x'.repeat(65))).text).not.toContain('<clTRID>x');
  });

  test.each([
    '<pw>hunter2hunter2hunter2hunter2hunter2hunter2hunter2hunter2hunter2hunter2</pw>',
    '<pww>hunter2</pww>',
    '<pw>a&hunter2;</pw>',
    '<pw>a<hunter2</pw>',
    '<pw>abcdef<hunter2/></pw>',
  ])('the refusal of %s does not repeat it', (password) => {
    const { connect, frames } = practise(id);
    const { text = 'code="hung up"' } = connect().raw(frames.login().replace('<pw>practice-1A</pw>', password));
    expect(text).toMatch(/code="(2\d+|hung up)"/);
    expect(text).not.toContain('hunter2');
  });

  test('a frame that is no command gets 2001, or silence from FRED', () => {
    const { connect, frames } = practise(id);
    for (const frame of ['', 'rubbish', '<epp>', Buffer.from([0xc3, 0x28]), connect().send(frames.hello).text]) {
      if (id === 'fred') expect(connect().raw(frame)).toEqual({ endsSession: true });
      else expect(connect().send(frame).code).toBe(2001);
    }
  });
});

test('a create inside <check> creates nothing', () => {
  const { as, frames } = practise('ietf');
  const create = frames.object('domain:create', '<name>example.com</name><authInfo><pw>Key-1234</pw></authInfo>');
  expect(as('REG-A').send(create.replace(/<(\/?)create>/g, '<$1check>')).code).toBe(2001);
  expect(as('REG-A').send(create).code).toBe(1000);
});

test('FRED takes five sessions a registrar, in English or Czech', () => {
  const { as, connect, frames } = practise('fred');
  expect(connect().send(frames.login({ lang: 'de' })).code).toBe(2102);
  const [first] = Array.from({ length: 5 }, () => as('REG-A'));
  expect(connect().send(frames.login()).code).toBe(2502);
  first!.send(frames.logout);
  expect(connect().send(frames.login()).code).toBe(1000);
});

test('Ficora ends all of an account’s logins with one logout, and refuses a used password', () => {
  const { as, connect, frames } = practise('ficora');
  const [one, other, stranger] = [as('REG-A'), as('REG-A'), as('REG-B')];
  one.send(frames.logout);
  expect([other, stranger].map((client) => client.send(frames.logout).code)).toEqual([2002, 1500]);
  expect(connect().send(frames.login({ newPW: 'practice-1A' })).code).toBe(7030);
});
