import {
  appendFileSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { History } from '../../../src/client/history';
import { domain, login, reply } from '../../support/frames';
import { entryOf } from '../../support/history';

function newFile() {
  const folder = mkdtempSync(join(tmpdir(), 'epp-history-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, 'storage', 'history.jsonl');
}

const labelled = (label: string, response = reply(1000)) => entryOf(domain('info'), response, label);
const labelsOf = (history: History) => [...history.entries.values()].map(({ label }) => label);

test('a file of version 1 opens', () => {
  const [first, second] = new History(join(import.meta.dirname, 'version-1.jsonl')).entries.values();
  expect(first).toMatchObject({ label: 'login', result: { code: 1000 }, tls: { protocol: 'TLSv1.3' } });
  expect(second).toMatchObject({ label: 'poll', file: '/project/poll.xml', destination: { production: true } });
});

test('entries and their sources survive a restart', () => {
  const file = newFile();
  const history = new History(file);
  const entry = labelled('żółć\n\u2028');
  history.add(entry);
  history.noteSource(entry.id, '/project/a.xml');
  expect([...new History(file).entries.values()]).toEqual([{ ...entry, file: '/project/a.xml' }]);
});

test('no secret is stored, even one that the answer echoes', () => {
  const file = newFile();
  new History(file).add(entryOf(login('REG-A', 'hunter-Two-2'), reply(2200, 'Wrong: hunter-Two-2')));
  expect(readFileSync(file, 'utf8')).toContain('Wrong: ********');
  expect(readFileSync(file, 'utf8')).not.toContain('hunter');
});

test('a crash at any byte of a write loses that entry alone, and its remains are kept', () => {
  const file = newFile();
  const history = new History(file);
  history.add(labelled('one'));
  const start = statSync(file).size;
  history.add(labelled('twö'));
  const whole = readFileSync(file);
  for (let length = start; length < whole.length - 1; length += 7) {
    writeFileSync(file, whole.subarray(0, length));
    new History(file).add(labelled('three'));
    expect(labelsOf(new History(file))).toEqual(['one', 'three']);
    expect(readFileSync(file).subarray(0, length).equals(whole.subarray(0, length))).toBe(true);
  }
});

test.each(['null', '7', '{"v":1}', '{"v":1,"id":"x","label":{}}', '\0\0\0'])('the line %j is passed over', (line) => {
  const file = newFile();
  new History(file).add(labelled('one'));
  appendFileSync(file, `${line}\n`);
  expect(labelsOf(new History(file))).toEqual(['one']);
});

test('the oldest entries go first, and a newer version’s line stays', () => {
  const file = newFile();
  const newer = '{"v":2,"whatever":true}\n';
  new History(file).add(labelled('first'));
  appendFileSync(file, newer);
  const history = new History(file, { bounds: { entries: 5, bytes: 1e6 } });
  for (let index = 0; index < 20; index++) {
    history.add(labelled(String(index)));
    expect(history.entries.size).toBeLessThanOrEqual(5);
    expect(labelsOf(new History(file))).toEqual(labelsOf(history));
  }
  expect(labelsOf(history).slice(-4)).toEqual(['16', '17', '18', '19']);
  expect(readFileSync(file, 'utf8')).toContain(newer);
  expect(readdirSync(dirname(file))).toEqual(['history.jsonl']);
});

test('the file stays within its bytes, and a giant answer is cut instead of pushing all else out', () => {
  const file = newFile();
  const history = new History(file, { bounds: { entries: 1000, bytes: 20_000 } });
  for (let index = 0; index < 60; index++) {
    history.add(labelled(String(index), reply(1000, 'ż'.repeat(index === 59 ? 50_000 : 200))));
    expect(statSync(file).size).toBeLessThanOrEqual(20_000);
  }
  expect([...new History(file).entries.values()].slice(-2)).toMatchObject([{ label: '58' }, { isCut: true }]);
});

test('compacting keeps what another window added', () => {
  const file = newFile();
  const history = new History(file, { bounds: { entries: 5, bytes: 1e6 } });
  for (const label of 'abcde') history.add(labelled(label));
  new History(file).add(labelled('other'));
  history.add(labelled('f'));
  expect(labelsOf(new History(file))).toEqual(['d', 'e', 'other', 'f']);
});

test('clearing deletes the file', () => {
  const file = newFile();
  const history = new History(file);
  history.add(labelled('one'));
  history.clear();
  expect([existsSync(file), history.entries.size]).toEqual([false, 0]);
});

test('a disk that refuses is reported, and the entry is still shown', () => {
  const file = newFile();
  writeFileSync(dirname(file), 'a file where the folder belongs');
  const troubles: string[] = [];
  const history = new History(file, { onTrouble: (message) => troubles.push(message) });
  history.add(labelled('one'));
  expect(labelsOf(history)).toEqual(['one']);
  expect(troubles.at(-1)).toContain('cannot be written');
});

test('a change that was leaving at a crash reads as unknown, and its answer replaces it', () => {
  const file = newFile();
  const history = new History(file, { bounds: { entries: 5, bytes: 1e6 } });
  const answered = labelled('delete');
  history.add({ ...answered, response: undefined, result: undefined, failure: 'Outcome unknown', isPending: true });
  const [crashed] = new History(file).entries.values();
  expect([crashed.failure, crashed.isPending]).toEqual(['Outcome unknown', undefined]);
  history.add(answered);
  expect([...new History(file).entries.values()]).toEqual([answered]);
});
