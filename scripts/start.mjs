import { randomBytes } from 'node:crypto';
import { cp, mkdir, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { build } from './build.mjs';
import { folderUrl, startCodeServer } from './code-server.mjs';
import { packageExtension } from './package.mjs';
import { findOnPath, run, step, temporaryFolder } from './processes.mjs';
import { fail, inProject, root } from './project.mjs';

const examples = inProject('.cache', 'examples');

/** A copy, so that the clone stays clean. What the user changed in it is kept. */
async function copyExamples() {
  await cp(inProject('examples'), examples, { recursive: true, force: false });
  await mkdir(path.join(examples, '.vscode'), { recursive: true });
  const settings = { 'epp.openWalkthrough': true, 'workbench.startupEditor': 'none' };
  await writeFile(path.join(examples, '.vscode', 'settings.json'), JSON.stringify(settings, null, 2), {
    flag: 'wx',
  }).catch((error) => {
    if (error.code !== 'EEXIST') throw error;
  });
}

function openOnDesktop(code) {
  return step(
    'Opening VS Code',
    () => run(code, ['--new-window', `--extensionDevelopmentPath=${root}`, examples]),
    'To use VS Code in a browser instead, run "npm start -- --browser".',
  );
}

async function serveForBrowser(port) {
  const vsix = path.join(temporaryFolder('epp-start-'), 'epp-workbench.vsix');
  await step('Packing the extension', () => packageExtension(vsix));

  const profile = inProject('.cache', 'start');
  await rm(path.join(profile, 'extensions'), { recursive: true, force: true });
  const password = randomBytes(12).toString('hex');
  const server = await startCodeServer({ profile, vsix, password, port, workspaceTrust: true });
  console.log(`
EPP Workbench is ready.

  Address:   ${folderUrl(server.address, examples)}
  Password:  ${password}

Press Ctrl-C to stop.`);

  // From here on, Ctrl-C is the usual way to end.
  process.exitCode = 0;
  await server.ended;
  server.stop();
  throw new Error('VS Code for the browser has stopped. Run "npm start" again.');
}

async function start() {
  const { values } = parseArgs({ options: { browser: { type: 'boolean' }, port: { type: 'string' } } });
  await step('Building', build);
  await step('Copying the examples', copyExamples);
  const code = values.browser ? undefined : findOnPath('code');
  await (code ? openOnDesktop(code) : serveForBrowser(values.port));
}

await start().catch(fail);
