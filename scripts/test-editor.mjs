import { cp, readdir } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { format } from 'node:util';
import { runTests } from '@vscode/test-electron';
import * as esbuild from 'esbuild';
import { launchBrowser } from './browser.mjs';
import { buildForTests, extensionHostOptions } from './build.mjs';
import { folderUrl, prepareProfile, startCodeServer } from './code-server.mjs';
import { temporaryFolder } from './processes.mjs';
import { fail, inProject } from './project.mjs';

const WATCHDOG_MINUTES = 8;
const CHATTER = /^(Resolv\w+ connection token|Creating a socket|\[Service Worker|ChatSession|.* builtin extensions)/;
const extension = inProject('.');
const tests = inProject('test', 'editor');

/** A filter picks the files whose name contains it or, if there are none, the tests whose title does. */
async function select(filter) {
  const files = (await readdir(tests)).filter((name) => name.endsWith('.test.ts')).sort();
  const named = files.filter((name) => name.includes(path.basename(filter)));
  return named.length > 0 ? { files: named, title: '' } : { files, title: filter };
}

/** The bundle lies inside the extension's folder, where it finds Mocha and shares the extension's `vscode`. */
async function bundleSuite(files) {
  const outdir = temporaryFolder('editor-', inProject('.cache'));
  const options = { ...extensionHostOptions, bundle: true, external: ['vscode', 'mocha'], sourcemap: 'inline' };
  const contents = files.map((name) => `import './${name}';`).join('\n');
  await esbuild.build({ ...options, stdin: { contents, resolveDir: tests }, outfile: path.join(outdir, 'suite.cjs') });
  await esbuild.build({ ...options, entryPoints: [path.join(tests, 'run.ts')], outdir });
  for (const name of ['libxml2.mjs', 'libxml2.wasm']) await cp(inProject('dist', name), path.join(outdir, name));
  return path.join(outdir, 'run.cjs');
}

async function runOnDesktop({ profile, workspace, runner, env }) {
  await runTests({
    extensionDevelopmentPath: extension,
    extensionTestsPath: runner,
    extensionTestsEnv: env,
    launchArgs: [workspace, '--disable-workspace-trust', ...(await prepareProfile(profile))],
  });
}

function print(line) {
  if (!CHATTER.test(line)) console.log(line);
}

async function runInCodeServer({ profile, workspace, runner, env }) {
  const server = await startCodeServer({ profile, env: { ...env, HOME: profile } });
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    let report;
    const status = new Promise((resolve) => (report = resolve));
    await page.exposeFunction('codeAutomationLog', (_level, args) => print(format(...args)));
    await page.exposeFunction('codeAutomationExit', report);
    const remote = (file) => server.address.replace('http:', 'vscode-remote:') + encodeURI(file);
    const payload = JSON.stringify([
      ['extensionDevelopmentPath', remote(extension)],
      ['extensionTestsPath', remote(runner)],
    ]);
    await page.goto(`${folderUrl(server.address, workspace)}&payload=${encodeURIComponent(payload)}`, { timeout: 0 });

    const outcome = await Promise.race([
      status.then((code) => (code === 0 ? undefined : 'The editor tests failed.')),
      server.ended.then(() => 'code-server ended before the tests did.'),
      delay(WATCHDOG_MINUTES * 60_000, `The tests did not end in ${WATCHDOG_MINUTES} minutes.`, { ref: false }),
    ]);
    if (outcome) throw new Error(outcome);
  } finally {
    await browser.close();
    server.stop();
  }
}

function hasDesktop() {
  if (process.env.CI) return false;
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

async function testEditor(filter) {
  await buildForTests();
  const { files, title } = await select(filter);
  const profile = temporaryFolder('epp-editor-');
  const workspace = path.join(profile, 'examples');
  await cp(inProject('examples'), workspace, { recursive: true });
  const suite = { profile, workspace, runner: await bundleSuite(files), env: { EPP_TEST_TITLE: title } };
  await (hasDesktop() ? runOnDesktop(suite) : runInCodeServer(suite));
}

await testEditor(process.argv.slice(2).join(' ')).catch(fail);
