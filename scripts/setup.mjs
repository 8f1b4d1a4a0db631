// Runs before anything is installed, so it may import only Node's modules.
import { readFileSync } from 'node:fs';
import { npm, step } from './processes.mjs';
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

async function setUp() {
  verifyNodeVersion();
  if (matchesLockFile()) return;
  await step(
    'Installing the dependencies',
    () => npm(['install', '--no-save', '--include=dev', '--global=false', '--ignore-scripts'], root),
    'Check that npm can reach its registry, then try again.',
  );
}

await setUp().catch(fail);
