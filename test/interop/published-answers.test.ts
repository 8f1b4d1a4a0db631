import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { DOMParser, XMLSerializer } from '@xmldom/xmldom';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { PRACTICE_NAMESPACE } from '../../src/epp/practice-controls';
import { folderWith } from '../support/epp';

const SCHEMAS = { fred: 'fred/xsd-2.4.7', 'nask-2.1': 'nask/xsd-2.1', ietf: 'ietf/xsd' };
const FEWEST_ANSWERS = 100;
const FEWEST_KINDS_OF_MESSAGE = 10;

// CI sets the variable for `npm test` too, so that the practice tests run only once.
const given = process.env.EPP_TEST_ANSWERS;
const saved = given && existsSync(join(given, 'ietf')) ? given : mkdtempSync(join(tmpdir(), 'epp-answers-'));
if (saved !== given) afterAll(() => rmSync(saved, { recursive: true, force: true }));

beforeAll(() => {
  if (saved === given) return;
  // This run has built already, and its other tests are using the build.
  const env = { ...process.env, EPP_TEST_ANSWERS: saved, EPP_SKIP_BUILD: '1' };
  const call = ['node_modules/vitest/vitest.mjs', 'run', '--mode', 'test', '--reporter', 'dot', 'test/practice/'];
  const { status, stderr } = spawnSync(process.execPath, call, { env, encoding: 'utf8', maxBuffer: 2 ** 28 });
  expect(status, stderr).toBe(0);
}, 900_000);

function answersOf(id) {
  const texts = readdirSync(join(saved, id)).map((file) => readFileSync(join(saved, id, file), 'utf8'));
  return texts.filter((text) => !text.includes(PRACTICE_NAMESPACE));
}

/** What xmllint says against the texts, each fault once. */
function faultsIn(id, texts) {
  const files = Object.fromEntries(texts.map((text, index) => [`${index}.xml`, text]));
  const schema = resolve('../shared/registries', SCHEMAS[id], 'all.xsd');
  const call = ['--noout', '--nonet', '--schema', schema, ...Object.keys(files)];
  const { error, stderr } = spawnSync('xmllint', call, {
    cwd: folderWith(files),
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (error) throw error;
  const lines = stderr.trim().split(/\r?\n/);
  const others = lines.filter((line) => !line.endsWith(' validates'));
  if (lines.length - others.length === texts.length) return [];
  return [...new Set(others.map((line) => line.replace(/^\d+\.xml[:\d]* /, '')))];
}

test.each(Object.keys(SCHEMAS))('the answers of %s pass the published schemas', (id) => {
  const answers = answersOf(id);
  expect(faultsIn(id, answers)).toEqual([]);
  expect(answers.length).toBeGreaterThanOrEqual(FEWEST_ANSWERS);
});

test.each(Object.keys(SCHEMAS))('a spoilt answer of %s does not', (id) => {
  const answer = answersOf(id).find((text) => text.includes('<trID>'))!;
  expect(faultsIn(id, [answer.replace('<trID>', '<trID><stray/>')]).join()).toContain('stray');
});

// FRED puts them inside msgQ/msg, whose content its schema skips.
test('FRED’s poll payloads pass by themselves', () => {
  const payloads = answersOf('fred')
    .filter((text) => text.includes('<msgQ'))
    .flatMap((text) => [...new DOMParser().parseFromString(text, 'text/xml').getElementsByTagName('msg')])
    .filter((msg) => msg.parentNode?.nodeName === 'msgQ')
    .flatMap((msg) => [...msg.childNodes].filter((node) => node.nodeType === node.ELEMENT_NODE));
  expect(new Set(payloads.map(({ nodeName }) => nodeName)).size).toBeGreaterThanOrEqual(FEWEST_KINDS_OF_MESSAGE);
  expect(
    faultsIn(
      'fred',
      payloads.map((payload) => new XMLSerializer().serializeToString(payload)),
    ),
  ).toEqual([]);
});
