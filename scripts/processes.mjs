import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { accessSync, constants, mkdirSync, mkdtempSync, realpathSync, rmSync, statSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const isWindows = process.platform === 'win32';

const cleanUps = [];

/** Runs `cleanUp` when this process ends, by Ctrl-C too; the latest first. The function returned runs it early. */
export function atExit(cleanUp) {
  if (cleanUps.length === 0) {
    process.once('exit', () => cleanUps.reverse().forEach((pending) => pending()));
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
      process.on(signal, () => process.exit(process.exitCode ?? 128 + os.constants.signals[signal]));
    }
  }
  let done = false;
  const onlyOnce = () => {
    if (!done) cleanUp();
    done = true;
  };
  cleanUps.push(onlyOnce);
  return onlyOnce;
}

/** A new folder that lasts no longer than this process. */
export function temporaryFolder(prefix, parent = os.tmpdir()) {
  mkdirSync(parent, { recursive: true });
  const folder = realpathSync(mkdtempSync(path.join(parent, prefix)));
  atExit(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

function isExecutable(file) {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

export function findOnPath(...names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  const endings = isWindows ? ['.exe', '.cmd'] : [''];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => path.join(folder, name + ending))))
    .find(isExecutable);
}

/** Keeps what a child prints. The function returned gives its last lines, for a failure's message. */
export function recordOutput(child) {
  let output = '';
  const keep = (chunk) => (output = (output + chunk).slice(-20_000));
  child.stdout.on('data', keep);
  child.stderr.on('data', keep);
  return () => output.trim().split('\n').slice(-20).join('\n');
}

/** A backslash before a closing quote would escape it, and so merge two arguments. */
export function windowsCommandLine(words) {
  return words.map((word) => `"${word.replace(/\\+$/, '$&$&')}"`).join(' ');
}

/** Runs a program to its end, silently unless it fails. */
export async function run(program, args, options = {}) {
  // Windows starts a .cmd file only through its shell.
  const child = program.endsWith('.cmd')
    ? spawn(windowsCommandLine([program, ...args]), { ...options, shell: true })
    : spawn(program, args, options);
  const end = atExit(() => child.kill());
  const lastLines = recordOutput(child);
  const [status] = await once(child, 'close').finally(end);
  if (status !== 0) throw new Error(`${[path.basename(program), ...args].join(' ')} failed:\n${lastLines()}`);
}

export async function npm(args, cwd, env = {}) {
  const program = findOnPath('npm');
  if (!program) throw new Error('npm is not on the PATH.');
  await run(program, [...args, '--no-audit', '--no-fund'], { cwd, env: { ...process.env, ...env } });
}

/** Announces a step, and adds the way out to its failure. */
export async function step(title, action, advice = '') {
  console.log(`${title}…`);
  try {
    return await action();
  } catch (error) {
    throw new Error(`${error.message}\n\n${title} failed. ${advice}`.trim(), { cause: error });
  }
}
