import { expect, test } from 'vitest';
import { dialectOf } from '../support';
import { fixDate, server, start } from './support';

fixDate();
const OTHER = server('knot.example.org');

test.each([
  [[], server('ns1.example.net') + OTHER],
  [[], server('deadline.dead.example') + OTHER],
  [[], server('ns1.taken.cz', '192.0.2.1') + server('nsd2.taken.cz', '198.51.100.1')],
  [['glue_ok'], server('ns1.taken.cz') + OTHER],
  [['existence'], server('dead.example.net') + OTHER],
  [['presence'], server('ns1-empty.example.net') + OTHER],
  [['authoritative'], server('LAME2.example.net') + OTHER],
  [['notrecursive'], server('recursive.example.net') + OTHER],
  [['notrecursive', 'notrecursive4all'], server('open.example.net') + OTHER],
  [['autonomous'], server('ns1.example.org') + OTHER],
  [['autonomous'], server('ns1.one.cz', '192.0.2.1') + server('knot.two.cz', '192.0.2.200')],
  [['autonomous'], server('ns1.one.cz', '2001:db8:1::1') + server('knot.two.cz', '2001:db8:1:2::1')],
  [['heterogeneous'], server('knot.example.net') + OTHER],
])('%j fail for %s', (failing, servers) => {
  const { b } = start();
  expect(b.ask('nsset:create', `<id>SET</id>${servers}<tech>TECH-1</tech>`).code).toBe(1000);
  expect(b.about('nsset', 'test', '<id>set</id><level>6</level>').code).toBe(1000);
  const [message] = b.drain('nsset:testData');
  const [names, statuses] = ['testname', 'status'].map(message!.values);
  expect(names).toHaveLength(8);
  expect(names!.filter((_, index) => statuses![index] === 'false')).toEqual(failing);
  expect(message!.values('note')).toHaveLength(failing.length);
});

test('the level is the nsset’s unless given, and the result goes to whoever asked', () => {
  const { a, b } = start();
  b.about('nsset', 'test', '<id>NSSET-1</id><name>taken.cz</name>');
  a.update('nsset', 'NSSET-1', '<chg><reportlevel>1</reportlevel></chg>');
  b.about('nsset', 'test', '<id>NSSET-1</id>');
  expect(b.drain().map((message) => ['name', 'testname'].flatMap(message.values))).toEqual([
    ['taken.cz', 'glue_ok', 'existence', 'presence', 'authoritative'],
    ['glue_ok', 'existence'],
  ]);
  expect(a.drain('testData')).toEqual([]);
  expect(a.about('nsset', 'test', '<id>NONE</id>').code).toBe(2303);
  expect(a.about('keyset', 'test', '<id>KEYSET-1</id>').code).toBe(2000);
});

test('an object element under a verb that is not its own is an unknown command', () => {
  const { a, frames } = start();
  const xmlns = `xmlns="${dialectOf('fred').namespaces.nsset}"`;
  for (const body of [`<info><test ${xmlns}><id>NSSET-1</id></test></info>`, `<delete><list ${xmlns}/></delete>`])
    expect(a.send(frames.command(body)).code).toBe(2000);
});
