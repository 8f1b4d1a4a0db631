import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { findOnPath, isWindows, npm, temporaryFolder } from '../../scripts/processes.mjs';
import { copyOfProject, finish, start } from './support';

const NODE_PACKAGE = `node-${isWindows ? 'win' : process.platform}-${process.arch}`.replace('darwin-arm', 'bin-$&');

const scratch = temporaryFolder('epp packages ');
const source = join(scratch, 'source');
const gitUrl = `git+${pathToFileURL(source)}`;
const example = (name) => readFileSync(join('examples', name), 'utf8');

// The npm that prepares a git clone takes its options from the environment.
const install = (args, cwd) => npm(['install', ...args], cwd, { npm_config_prefer_offline: 'true' });

async function globally(spec, folder) {
  const prefix = join(folder, 'global');
  await install(['--global', '--prefix', prefix, spec], folder);
  return [isWindows ? join(prefix, 'epp.cmd') : join(prefix, 'bin', 'epp')];
}

async function tarball() {
  const packed = () => readdirSync(scratch).find((name) => name.endsWith('.tgz'));
  if (!packed()) await npm(['pack', '--pack-destination', scratch], source);
  return join(scratch, packed()!);
}

const WAYS = {
  'the tarball': async (folder) => globally(await tarball(), folder),
  'the tarball, on Node 24': async (folder) => {
    const [epp] = await globally(await tarball(), folder);
    await install(['--prefix', folder, '--ignore-scripts', `${NODE_PACKAGE}@24.23.0`], folder);
    const node = join(folder, 'node_modules', NODE_PACKAGE, 'bin', 'node');
    expect(execFileSync(node, ['--version'], { encoding: 'utf8' })).toMatch(/^v24\./);
    return [node, isWindows ? join(epp, '../node_modules/epp-workbench/dist/epp.mjs') : epp];
  },
  'a git URL': (folder) => globally(gitUrl, folder),
  'a git URL, into a project': async (folder) => {
    writeFileSync(join(folder, 'package.json'), '{ "private": true }');
    await install([gitUrl], folder);
    return [findOnPath('npx')!, '--no', '--', 'epp'];
  },
};

beforeAll(() => void copyOfProject(source));
afterAll(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));

describe.each(Object.keys(WAYS))('installed from %s', (way) => {
  const folder = join(scratch, way.replace(',', ''));
  let command;
  const begin = (args, env = {}) => start([...command, ...args], folder, env);
  const epp = (args, input = '', env = {}) => finish(begin(args, env), input);

  beforeAll(async () => {
    mkdirSync(folder);
    command = await WAYS[way](folder);
  });

  test('check finds the typo in each registry’s example', async () => {
    const files = ['nask', 'fred', 'ficora'].map((name) => {
      writeFileSync(join(folder, `${name} typo.xml`), example(`${name}/0-start-here.xml`));
      return `${name} typo.xml`;
    });
    const { status, out, err } = await epp(['check', ...files, '--format', 'json']);
    expect([status, err]).toEqual([1, '']);
    const found = JSON.parse(out).map(({ dialect, diagnostics }) => [dialect, diagnostics[0].severity]);
    expect(found.sort()).toEqual(['ficora', 'fred', 'nask-2.1'].map((dialect) => [dialect, 'error']));
  });

  test.each([
    ['fred', 'tls:', 'fred/1-check.xml'],
    ['nask-2.1', 'https:', 'nask/1-check.xml'],
  ])('doctor, send and explain work with a practice %s over %s', async (dialect, protocol, frame) => {
    await once(begin(['practice', '--dialect', dialect, '--dir', dialect]).stdout, 'data');
    const config = ['--config', join(dialect, 'epp.config.json')];
    const env = { EPP_PRACTICE_PASSWORD: 'practice-1A' };

    const doctor = JSON.parse((await epp(['doctor', ...config, '--format', 'json'], '', env)).out);
    expect([doctor.ok, new URL(doctor.url).protocol]).toEqual([true, protocol]);

    const [sent] = JSON.parse((await epp(['send', '-', ...config, '--format', 'json'], example(frame), env)).out);
    expect(sent).toMatchObject({ ok: true, code: 1000 });

    const [explained] = JSON.parse((await epp(['explain', '-', '--format', 'json'], sent.response)).out);
    expect(explained).toMatchObject({ dialect, response: { code: 1000, summary: expect.stringMatching(/\w/) } });
  });

  test('send needs no configuration', async () => {
    const { status, out } = await epp(['send', '-'], example('standard/1-check.xml'));
    expect([status, out]).toEqual([0, expect.stringContaining('code="1000"')]);
  });

  test('format indents', async () => {
    const { out } = await epp(['format', '-'], '<epp xmlns="urn:ietf:params:xml:ns:epp-1.0"><hello/></epp>');
    expect(out).toMatch(/>\n {2}<hello\/>\n<\/epp>/);
  });

  test('lsp gives diagnostics with their link, and snippets', async () => {
    const child = begin(['lsp', '--stdio']);
    const server = createProtocolConnection(child.stdout, child.stdin);
    const published = new Promise<{ diagnostics }>((done) =>
      server.onNotification('textDocument/publishDiagnostics', done),
    );
    const open = async (name, text) => {
      const textDocument = { uri: pathToFileURL(join(folder, name)).href, languageId: 'xml', version: 1, text };
      await server.sendNotification('textDocument/didOpen', { textDocument });
      return textDocument;
    };
    server.listen();
    const capabilities = {
      textDocument: {
        completion: { completionItem: { snippetSupport: true } },
        publishDiagnostics: { codeDescriptionSupport: true },
      },
    };
    expect(await server.sendRequest('initialize', { processId: null, rootUri: null, capabilities })).toMatchObject({
      capabilities: { documentFormattingProvider: true },
    });

    await open('typo.xml', example('nask/0-start-here.xml'));
    const [{ code, codeDescription }] = (await published).diagnostics;
    const link = new URL(codeDescription.href);
    expect(fileURLToPath(link)).toContain(folder);
    expect(readFileSync(link, 'utf8').split('\n')[Number(link.hash.slice(2)) - 1]).toBe(`### ${code}`);

    const textDocument = await open('empty.xml', '\n');
    const position = { line: 1, character: 0 };
    const offered = await server.sendRequest('textDocument/completion', { textDocument, position });
    expect(offered.items).toContainEqual(
      expect.objectContaining({
        textEdit: expect.objectContaining({ newText: expect.stringMatching(/<domain:create.*\$\{1/s) }),
      }),
    );

    await server.sendRequest('shutdown');
    await server.sendNotification('exit');
    expect(await once(child, 'exit')).toEqual([0, null]);
  });
});
