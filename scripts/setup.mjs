// Runs before anything is installed, so it may import only Node's modules.
import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from 'node:fs';
import path from 'node:path';
import { isWindows, npm, step } from './processes.mjs';
import { fail, inProject, root } from './project.mjs';

function readJson(...segments) {
  try {
    return JSON.parse(readFileSync(inProject(...segments), 'utf8'));
  } catch {
    return undefined;
  }
}

function verifyNodeVersion() {
  const oldest = readJson('package.json').engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(oldest, 'en', { numeric: true }) < 0) {
    throw new Error(`This is Node ${process.versions.node}. Install Node ${oldest} or later.`);
  }
}

function matchesLockFile() {
  return Object.entries(readJson('package-lock.json').packages).every(
    ([folder, locked]) => !folder || locked.optional || readJson(folder, 'package.json')?.version === locked.version,
  );
}

/**
 * To install globally from git, npm runs itself in a temporary clone, and that inner run links the clone into the
 * global folder. Unless a real folder is put back, the package is unpacked into the clone and deleted with it.
 */
function undoLinkToTemporaryClone() {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isInnerRun } = process.env;
  if (!prefix || isInnerRun || !/[\\/]_cacache[\\/]tmp[\\/]git-clone/.test(root)) return;
  const installed = path.join(prefix, isWindows ? '' : 'lib', 'node_modules', readJson('package.json').name);
  if (!lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  if (!existsSync(installed) || realpathSync(installed) !== realpathSync(root)) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

async function setUp() {
  verifyNodeVersion();
  undoLinkToTemporaryClone();
  if (matchesLockFile()) return;
  await step(
    'Installing the dependencies',
    () =>
      npm(['install', '--no-save', '--include=dev', '--global=false', '--ignore-scripts', '--prefer-offline'], root),
    'Check that npm can reach its registry, then try again.',
  );
}

await setUp().catch(fail);
