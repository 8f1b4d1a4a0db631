import { execFileSync, spawn } from 'node:child_process';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';
import { atExit, temporaryFolder } from '../scripts/processes.mjs';
import { inProject } from '../scripts/project.mjs';
import { create } from './frames.mjs';
import { EPP, percentile } from './measure.mjs';

const EDITS_TIMED = 500;

async function startServer() {
  const child = spawn(process.execPath, [EPP, 'lsp', '--stdio']);
  const stop = atExit(() => child.kill());
  const connection = createMessageConnection(child.stdout, child.stdin);
  let onDiagnostics;
  connection.onNotification('textDocument/publishDiagnostics', ({ diagnostics }) => onDiagnostics(diagnostics));
  connection.listen();
  await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities: {} });
  const diagnosed = (method, parameters) =>
    new Promise((resolve) => {
      onDiagnostics = resolve;
      connection.sendNotification(method, parameters);
    });
  const folder = temporaryFolder('epp-bench-');

  /** The document's edits misspell an element in its middle and mend it, by turns. */
  async function open(name, text) {
    const uri = pathToFileURL(path.join(folder, name)).href;
    await diagnosed('textDocument/didOpen', { textDocument: { uri, languageId: 'xml', version: 0, text } });
    const lines = text.split('\n');
    const line = lines.findIndex((content, index) => index >= lines.length / 2 && content.includes('<domain:contact'));
    const position = { line, character: lines[line].indexOf('type') };
    let version = 0;
    const edit = async () => {
      const isMistake = ++version % 2 === 1;
      const range = { start: position, end: { line, character: position.character + (isMistake ? 0 : 1) } };
      const found = await diagnosed('textDocument/didChange', {
        textDocument: { uri, version },
        contentChanges: [{ range, text: isMistake ? 'x' : '' }],
      });
      if (isMistake && found.length === 0) throw new Error('The server missed the mistake.');
    };
    const complete = async () => {
      const list = await connection.sendRequest('textDocument/completion', {
        textDocument: { uri },
        position: { line, character: 0 },
      });
      if (!list?.items.length) throw new Error('The server offered nothing.');
    };
    return { edit, complete };
  }

  const megabytes = () => Number(execFileSync('ps', ['-o', 'rss=', '-p', String(child.pid)])) / 1024;
  return { open, megabytes, stop };
}

async function millisecondsOf(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

export async function typing() {
  const server = await startServer();
  const script = Array.from({ length: 200 }, (_, number) => create(number, 20)).join('\n');
  const rows = [];
  for (const [where, name, text, ...targets] of [
    ['a 2 KB frame', 'one.xml', create(0, 20), 3, 10],
    ['a script of 200 such frames', 'many.eppx', script, 30, 30],
  ]) {
    const { edit, complete } = await server.open(name, text);
    const [edits, completions] = [[], []];
    for (let count = 0; count < EDITS_TIMED; count++) {
      edits.push(await millisecondsOf(edit));
      completions.push(await millisecondsOf(complete));
    }
    for (const [work, times, most] of [
      ['An edit to diagnostics', edits, targets[0]],
      ['Completion', completions, targets[1]],
    ]) {
      const slow = percentile(times, 0.95);
      rows.push({
        work: `${work} in ${where}`,
        measured: `${slow.toFixed(1)} ms`,
        target: `${most} ms`,
        holds: slow <= most,
      });
    }
  }
  server.stop();
  return rows;
}

export async function memory() {
  const server = await startServer();
  const dialects = readdirSync(inProject('snippets')).map((file) => path.basename(file, '.json'));
  const documents = [];
  for (const id of dialects)
    documents.push(await server.open(`${id}.xml`, create(0, 20).replace('<epp', `<?epp dialect name="${id}"?><epp`)));
  const sizes = [];
  for (let count = 1; count <= 50_000; count++) {
    await documents[count % documents.length].edit();
    if (count % 10_000 === 0) sizes.push(server.megabytes());
  }
  server.stop();
  const [first, last] = [sizes[0], sizes.at(-1)];
  const measured = `${first.toFixed(0)} MB after 10,000 edits, ${last.toFixed(0)} MB after 50,000`;
  return [
    {
      work: 'The language server with every dialect',
      measured,
      target: '200 MB, and flat',
      holds: Math.max(...sizes) < 200 && last < first * 1.1,
    },
  ];
}
