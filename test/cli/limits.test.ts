import { spawn } from 'node:child_process';
import { createServer } from 'node:net';
import { pathToFileURL } from 'node:url';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { EPP, eppProcess, folderWith } from '../support/epp';
import { eppSendProcess } from '../support/epp-send';
import { reply } from '../support/frames';
import { httpsRegistry, listen, tlsRegistry } from '../support/scripted-registry';

vi.setConfig({ testTimeout: 240_000 });
beforeEach(() => {
  vi.stubEnv('NODE_OPTIONS', '--max-old-space-size=256');
});

const MB = 2 ** 20;
const frame = (body: string) => `<epp xmlns="urn:ietf:params:xml:ns:epp-1.0">${body}</epp>`;
const HELLO = frame('<hello/>');
const POLL = frame('<command><poll op="req"/></command>');
const DEEP = '<a>'.repeat(200) + '</a>'.repeat(200);

const PAST = {
  'large.xml': ['xml/too-large', /32 MB/, () => frame(' '.repeat(33 * MB))],
  'deep.xml': ['xml/too-deep', /200 levels/, () => frame(DEEP)],
  'doctype.xml': ['xml/doctype', /DOCTYPE/, () => `<!DOCTYPE epp>${HELLO}`],
  'late-doctype.xml': ['xml/doctype', /DOCTYPE/, () => `${frame(' '.repeat(MB))}<!DOCTYPE epp>`],
  'tiny.xml': ['xml/too-many-parts', /600,000 elements/, () => frame('<a/>'.repeat(7.75 * MB))],
  'frames.eppx': ['xml/too-many-parts', /20,000 frames/, () => HELLO.repeat(20_001)],
} as const;
const pastFiles = () => Object.fromEntries(Object.entries(PAST).map(([name, [, , text]]) => [name, text()]));

describe('with a 256 MB heap', () => {
  it('check refuses each file past a limit, and goes on to the next', async () => {
    const { status, out } = await eppProcess(folderWith({ ...pastFiles(), 'z.xml': HELLO }), [
      'check',
      '.',
      '--format',
      'json',
    ]);
    const codes = JSON.parse(out).map(({ file, diagnostics }) => [file, diagnostics.map(({ code }) => code)]);
    const expected = Object.entries(PAST).map(([name, [code]]) => [name, [code]]);
    expect(Object.fromEntries(codes)).toEqual({ ...Object.fromEntries(expected), 'z.xml': [] });
    expect(status).toBe(1);
  });

  it.each([['format'], ['send', '--force']])('%s names each limit', async (...words) => {
    const { status, err } = await eppProcess(folderWith(pastFiles()), [...words, ...Object.keys(PAST)]);
    for (const [, message] of Object.values(PAST)) expect(err).toMatch(message);
    expect(status).toBe(1);
  });

  it.each([
    ['large.xml', 2],
    ['deep.xml', 0],
    ['tiny.xml', 0],
  ] as const)('explain names the limit that %s is past', async (name, expected) => {
    const { status, out, err } = await eppProcess(folderWith({ [name]: PAST[name][2]() }), ['explain', name]);
    expect([status, err + out.slice(0, 3000)]).toEqual([expected, expect.stringMatching(PAST[name][1])]);
  });

  it('the language server refuses each, and answers for the next', async () => {
    const child = spawn(process.execPath, [...EPP, 'lsp', '--stdio']);
    onTestFinished(() => void child.kill());
    const server = createMessageConnection(new StreamMessageReader(child.stdout), new StreamMessageWriter(child.stdin));
    server.listen();
    await server.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
    for (const [name, [code, , text]] of Object.entries(PAST)) {
      const uri = pathToFileURL(name).href;
      const published = new Promise((resolve) =>
        server.onNotification('textDocument/publishDiagnostics', (of) => of.uri === uri && resolve(of.diagnostics)),
      );
      await server.sendNotification('textDocument/didOpen', {
        textDocument: { uri, languageId: 'xml', version: 1, text: text() },
      });
      expect(await published).toMatchObject([{ code }]);
      await server.sendNotification('textDocument/didClose', { textDocument: { uri } });
    }
  });

  describe.each([
    ['TLS', tlsRegistry],
    ['HTTPS', httpsRegistry],
  ])('over %s', (_, registry) => {
    const answered = async (answer: string) => eppSendProcess((await registry({ poll: () => answer })).url, POLL);
    const holding = (content: string) => reply(1000).replace('</response>', `${content}</response>`);

    it('an answer of 33 MB leaves the outcome unknown', async () => {
      expect(await answered(holding(' '.repeat(33 * MB)))).toMatchObject({
        status: 3,
        err: expect.stringMatching(/32 MB/),
      });
    });

    it.each([
      [/200 levels/, () => holding(DEEP)],
      [/DOCTYPE/, () => `${reply(1000)}<!DOCTYPE epp>`],
      [/600,000/, () => holding('<a/>'.repeat(7.75 * MB))],
    ])('an answer past the limit %s still gives its code', async (limit, answer) => {
      const { status, out } = await answered(answer());
      expect(status).toBe(0);
      expect(out.slice(0, 3000)).toMatch(limit);
    });
  });
});

it('fetches nothing that a document names', async () => {
  const connected = vi.fn((socket) => socket.destroy());
  const url = `http://127.0.0.1:${await listen(createServer(connected))}/x`;
  const located = `<epp xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:x ${url}"`;
  const include = `<hello><include xmlns="http://www.w3.org/2001/XInclude" href="${url}"/></hello>`;
  const { url: registry } = await tlsRegistry();
  expect((await eppSendProcess(registry, frame(include).replace('<epp', located), ['--yes'])).status).toBe(0);
  expect((await eppSendProcess(registry, `<!DOCTYPE epp SYSTEM "${url}">${HELLO}`)).status).toBe(1);
  expect(connected).not.toHaveBeenCalled();
});

it('with a larger heap, reads a dense answer that a small one refuses', async () => {
  vi.stubEnv('NODE_OPTIONS', '--max-old-space-size=2048');
  const dense = reply(1000).replace('</result>', `<value>${'<a/>'.repeat(700_000)}</value></result>`);
  const { status, out } = await eppProcess(folderWith({ 'dense.xml': dense }), ['check', 'dense.xml']);
  expect([status, out]).toEqual([0, expect.not.stringContaining('too-many-parts')]);
});
