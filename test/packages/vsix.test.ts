import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { readZip } from '@vscode/vsce/out/zip';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { findOnPath, run, temporaryFolder } from '../../scripts/processes.mjs';
import { copyOfProject } from './support';

const source = temporaryFolder('epp vsix ');
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const vsix = join(source, `${manifest.name}-${manifest.version}.vsix`);

/** The packed files, by their names in lower case. */
async function pack(...options): Promise<Map<string, Buffer>> {
  await run(findOnPath('npm'), ['run', 'package', '--', ...options], { cwd: source });
  const entries: Map<string, Buffer> = await readZip(vsix, (name) => name.startsWith('extension/'));
  return new Map([...entries].map(([name, bytes]) => [name.slice('extension/'.length), bytes]));
}

let files: Map<string, Buffer>;
let size;
const textOf = (name) => files.get(name)!.toString();
const missing = (names) => names.filter((name) => !files.has(posix.normalize(name).toLowerCase()));

afterAll(() => rmSync(source, { recursive: true, force: true }));
beforeAll(async () => {
  copyOfProject(source);
  mkdirSync(join(source, 'dist'));
  for (const name of ['dist/old.cjs', 'client.key']) writeFileSync(join(source, name), 'stray');
  files = await pack();
  size = statSync(vsix).size;
});

test('it is at most 3 MB, with a licence, a change log and a 256 px icon', () => {
  expect(size).toBeLessThanOrEqual(3_000_000);
  expect(textOf('license.txt')).toContain('MIT License');
  expect(textOf('changelog.md')).toContain(`## ${manifest.version}`);
  const icon = files.get(manifest.icon)!;
  expect([icon.toString('latin1', 1, 4), icon.readUInt32BE(16), icon.readUInt32BE(20)]).toEqual(['PNG', 256, 256]);
});

test('it has every file that the manifest names', () => {
  const named = [...JSON.stringify(manifest.contributes).matchAll(/"((?:\.\/)?[\w-]+\/[\w./-]+\.\w+)"/g)];
  expect(named.length).toBeGreaterThan(3);
  expect(missing([manifest.main, 'docs/rules.md', ...named.map(([, name]) => name)])).toEqual([]);
});

test('it has all that was built, but for the command line and the maps', () => {
  const within = (folder) =>
    readdirSync(join(source, folder), { recursive: true, encoding: 'utf8' })
      .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
      .filter((name) => statSync(join(source, name)).isFile());
  const needless = /^dist\/epp[.-]|\.map$|^schemas\/nask\//;
  const built = ['dist', 'schemas', 'snippets', 'examples'].flatMap(within);
  expect(missing(built)).toEqual(built.filter((name) => needless.test(name)));
  expect([...files.keys()].filter((name) => /^(src|test|scripts|node_modules)\/|old\.cjs|\.key$/.test(name))).toEqual(
    [],
  );
});

test.each(['Daniel Veillard', 'Attribution 4.0 International', 'UNICODE LICENSE', 'Public Suffix List', 'node-forge'])(
  'the notices name %s',
  (words) => expect(textOf('dist/third-party-notices.txt')).toContain(words),
);

test('without an address, the README holds its pictures and no dead link', () => {
  expect(textOf('readme.md')).toContain('](data:image/png;base64,iVBOR');
  expect(textOf('readme.md').match(/\]\((?!data:|https?:|#)[^)]*\)/g)).toBeNull();
});

test('with an address, the README points there', async () => {
  const packed = await pack('--baseContentUrl', 'https://example.com/a', '--baseImagesUrl', 'https://example.com/b');
  expect(String(packed.get('readme.md'))).toContain('](https://example.com/a/docs/');
  expect(String(packed.get('readme.md'))).toContain('](https://example.com/b/docs/images/');
});

test('a package that is too large is refused', async () => {
  writeFileSync(join(source, 'examples', 'large.bin'), randomBytes(3_000_000));
  await expect(pack()).rejects.toThrow('the limit is 3.00 MB');
  expect(existsSync(vsix)).toBe(false);
});

test('the lock file names no registry', () => {
  expect(readFileSync('package-lock.json', 'utf8')).not.toContain('"resolved"');
});
