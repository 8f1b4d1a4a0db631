import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { inProject } from '../../scripts/project.mjs';
import { command } from '../support/checking';
import { folderWith } from '../support/epp';
import { nodeExe, onWindows, startWine, stopWine, windowsNode } from './wine';

const GOOD = command('ietf', '<logout/>');
const example = (name) => readFileSync(inProject('examples', name), 'utf8');
const epp = (cwd, ...args) => windowsNode([onWindows(inProject('dist', 'epp.mjs')), ...args], cwd);

beforeAll(startWine);
afterAll(stopWine);

test('check expands wildcards and matches `dialects` globs, in any letter case', () => {
  const folder = folderWith({
    'epp.config.json': '{ "dialects": { "my frames/fi/**": "ficora" } }',
    'My Frames/FI/a.XML': GOOD,
    'My Frames/cz/b.xml': example('fred/0-start-here.xml'),
    'My Frames/cz/c.txt': GOOD,
  });
  const { status, out } = epp(folder, 'check', 'My Frames\\*\\*.xml', '--format', 'json');
  expect(JSON.parse(out).map(({ file, dialect }) => [file, dialect])).toEqual([
    ['My Frames\\FI\\a.XML', 'ficora'],
    ['My Frames\\cz\\b.xml', 'fred'],
  ]);
  expect(status).toBe(1);
});

test('format rewrites a file in place, and keeps its line ends', () => {
  const folder = folderWith({ 'a.xml': '<epp xmlns="urn:ietf:params:xml:ns:epp-1.0">\r\n<hello/></epp>\r\n' });
  expect(epp(folder, 'format', `${onWindows(folder)}\\*.xml`).status).toBe(0);
  expect(readFileSync(join(folder, 'a.xml'), 'utf8')).toContain('>\r\n  <hello/>\r\n</epp>');
});

test('send runs a lesson over TLS with a journal, and explain reads what it printed', () => {
  const folder = folderWith({ 'lesson.eppx': example('lessons/fred/01-contact-nsset-keyset-domain.eppx') });
  const sent = epp(folder, 'send', '*.eppx', '--journal', '.\\run.jsonl');
  expect(sent).toEqual({ status: 0, out: expect.stringContaining('domain:create') });
  expect(readFileSync(join(folder, 'run.jsonl'), 'utf8')).toContain('domain:create');

  const explained = epp(folderWith({ 'sent.log': sent.out }), 'explain', '*.log');
  expect(explained).toEqual({ status: 0, out: expect.stringMatching(/\d+ exchanges: /) });
});

test('npm start finds code.cmd, and hands it paths with spaces, brackets and a last backslash', () => {
  const words = ['--new-window', '--extensionDevelopmentPath=C:\\R&D (new)\\', 'C:\\My Frames\\a^b'];
  const folder = folderWith({
    // As VS Code's own does, it passes its arguments on to a program.
    'VS Code/bin/code.cmd': `@"${onWindows(nodeExe)}" "%~dp0editor.cjs" %*\r\n`,
    'VS Code/bin/editor.cjs': `require('fs').writeFileSync('got.json', JSON.stringify(process.argv.slice(2)));`,
    'start.mjs': `import { findOnPath, run } from 'file:///Z:${inProject('scripts', 'processes.mjs')}';
      await run(findOnPath('code'), ${JSON.stringify(words)});`,
  });
  const WINEPATH = onWindows(join(folder, 'VS Code/bin'));
  expect(windowsNode(['start.mjs'], folder, { WINEPATH })).toEqual({ status: 0, out: '' });
  expect(JSON.parse(readFileSync(join(folder, 'got.json'), 'utf8'))).toEqual(words);
});
