import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { epp } from '../support/epp';

const FOLDER = resolve('examples/lessons');
const lessons = readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.eppx'))
  .sort();

async function succeeds(...args: string[]) {
  const { status, out, err } = await epp(FOLDER, args);
  expect(status, out + err).toBe(0);
  return out;
}

describe.each(lessons)('%s', (lesson) => {
  test('runs on the practice registry', async () => void (await succeeds('send', lesson)));

  test('has a title, a summary and an expectation, and starts afresh', () => {
    const text = readFileSync(join(FOLDER, lesson), 'utf8');
    expect(text).toMatch(/^<!--\s*\S.*\r?\n\s*\n\s*\S/);
    for (const directive of ['use profile="practice"', 'dialect ', 'reset', 'expect '])
      expect(text).toContain(`<?epp ${directive}`);
  });
});

test('there are at least twelve lessons', () => expect(lessons.length).toBeGreaterThanOrEqual(12));

test('no lesson depends on what ran before it', async () => {
  const reversed = [...lessons].reverse();
  const results: { file: string }[] = JSON.parse(await succeeds('send', '--format', 'json', ...reversed));
  expect([...new Set(results.map(({ file }) => file))]).toEqual(reversed);
});

test('every lesson passes the check', async () => {
  expect(JSON.parse(await succeeds('check', '--format', 'json', ...lessons))).toHaveLength(lessons.length);
});

test('every lesson is formatted', async () => void (await succeeds('format', '--check', ...lessons)));
