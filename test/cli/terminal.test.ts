import { stripVTControlCharacters } from 'node:util';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { command } from '../support/checking';
import { epp, folderWith } from '../support/epp';

const FILES = {
  'hello.xml': '<epp xmlns="urn:ietf:params:xml:ns:epp-1.0"><hello/></epp>',
  'typo.xml': command('ietf', '<logout/><c1TRID>abc</c1TRID>'),
};

function onTerminal(env = {}) {
  for (const [name, value] of Object.entries({ NO_COLOR: '', TERM: 'xterm', ...env })) vi.stubEnv(name, value);
  const before = process.stdout.isTTY;
  process.stdout.isTTY = true;
  onTestFinished(() => void (process.stdout.isTTY = before));
}

describe.each([
  ['check typo.xml', '\x1b[31merror'],
  ['explain typo.xml', '\x1b[31merror'],
  ['send hello.xml', '\x1b[32mhello.xml:1'],
  ['doctor', '\x1b[32mok'],
])('epp %s', (call, painted) => {
  const printed = async (...more) => (await epp(folderWith(FILES), [...call.split(' '), ...more])).out;

  it('has colour on a terminal, but never in JSON', async () => {
    onTerminal();
    expect(await printed()).toContain(painted);
    expect(await printed('--format', 'json')).not.toMatch(/\[\d+m/);
  });

  it.each([{ NO_COLOR: '1' }, { TERM: 'dumb' }, undefined])('has none with %o, or in a pipe', async (env) => {
    if (env) onTerminal(env);
    const out = await printed();
    expect(out).toBe(stripVTControlCharacters(out));
  });
});

it('lets no colour of a file’s own through to the terminal', async () => {
  onTerminal();
  const { out } = await epp(folderWith({ '\x1b[5m.xml': FILES['typo.xml'] }), ['check', '.']);
  expect(out).toContain('\\u{1b}[5m.xml:1');
});

it('ends each command’s help with an example that uses only its own flags', async () => {
  const help = async (...words) => (await epp('.', [...words, '--help'])).out;
  const names = [...(await help()).matchAll(/^ {2}(?!help|epp)([a-z]+) /gm)].map(([, name]) => name);
  expect(names).toEqual(expect.arrayContaining(['check', 'lsp']));
  for (const name of names) {
    const [options, example] = (await help(name)).split('\nExample:\n');
    expect(example).toMatch(new RegExp(`^ {2}epp ${name} .+\\n$`));
    for (const flag of example.match(/--[a-z-]+/g) ?? []) expect(options).toContain(flag);
  }
});
