import { existsSync } from 'node:fs';
import { mkdir, rename, symlink } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { findOnPath, isWindows, npm, run, step, temporaryFolder } from './processes.mjs';

const VERSION = '4.100.3';
// code-server asks for an argon2 that has to be compiled. This one carries its binaries.
const ARGON2_VERSION = '0.41.1';
const COMPILER = 'a C++ compiler, make and Python';

function cacheFolder() {
  const usual = path.join(os.homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  return path.join(process.env.XDG_CACHE_HOME || usual, 'epp-workbench');
}

async function download(folder) {
  await npm(['pack', `code-server@${VERSION}`], folder);
  await run('tar', ['-xzf', `code-server-${VERSION}.tgz`], { cwd: folder });
  const server = path.join(folder, 'package');
  await npm(['pkg', 'set', `dependencies.argon2=${ARGON2_VERSION}`], server);
  // Its own install script refuses root and any Node but 20, and downloads from outside npm.
  for (const part of ['.', 'lib/vscode', 'lib/vscode/extensions']) {
    await npm(['install', '--omit=dev', '--ignore-scripts'], path.join(server, part));
  }
  await symlink('node_modules', path.join(server, 'lib/vscode/node_modules.asar'));
  return server;
}

async function provideRipgrep(vscode) {
  const installed = findOnPath('rg');
  if (!installed) return npm(['rebuild', '@vscode/ripgrep'], vscode);
  const bin = path.join(vscode, 'node_modules/@vscode/ripgrep/bin');
  await mkdir(bin, { recursive: true });
  await symlink(installed, path.join(bin, 'rg'));
}

/** Uses the headers that came with Node, where there are any, and so spares their download. */
function compile(packages, folder) {
  const prefix = path.resolve(process.execPath, '../..');
  const headers = existsSync(path.join(prefix, 'include/node/node.h')) ? { npm_config_nodedir: prefix } : {};
  return npm(['rebuild', ...packages], folder, headers);
}

async function buildTerminal(vscode) {
  // node-pty's last script serves only its own developers, and fails.
  await npm(['pkg', 'delete', 'scripts.postinstall'], path.join(vscode, 'node_modules/node-pty'));
  await compile(['node-pty'], vscode);
}

/** The editor works without these, so a machine with no compiler still gets one. */
async function addNativeParts(server, home) {
  const vscode = path.join(server, 'lib/vscode');
  const without = (loss, need) => () =>
    console.warn(`The editor will have no ${loss}. To mend that, install ${need} and delete ${home}.`);
  await Promise.all([
    provideRipgrep(vscode).catch(without('file search', 'ripgrep')),
    compile(['@vscode/spdlog', 'native-watchdog'], vscode).catch(without('log files', COMPILER)),
    buildTerminal(vscode).catch(without('terminal', COMPILER)),
  ]);
}

async function install(home) {
  const server = await download(temporaryFolder('installing-', cacheFolder()));
  await addNativeParts(server, home);
  // Another run may have finished first, and its copy is as good.
  await rename(server, home).catch((error) => {
    if (!existsSync(home)) throw error;
  });
}

/** Installs code-server for this user unless that is done. Returns the script that starts it. */
export async function ensureCodeServer() {
  if (isWindows) throw new Error('code-server does not run on Windows. Use desktop VS Code, or WSL.');
  const home = path.join(cacheFolder(), `code-server-${VERSION}-abi${process.versions.modules}`);
  if (!existsSync(home)) {
    await step(
      `Installing VS Code for the browser into ${cacheFolder()} (once; a minute or two)`,
      () => install(home),
      'It needs npm\'s registry, tar and 400 MB of disk. Or install desktop VS Code and put "code" on the PATH.',
    );
  }
  return path.join(home, 'out/node/entry.js');
}
