import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { isWindows } from '../../scripts/processes.mjs';
import { inProject, root } from '../../scripts/project.mjs';

/** A repository of the working tree as it is now, committed or not, that builds with the checkout's packages. */
export function copyOfProject(folder) {
  const listing = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: root });
  const files = String(listing).split('\0');
  for (const file of files.filter((name) => name && existsSync(inProject(name)))) {
    cpSync(inProject(file), join(folder, file));
  }
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  const git = (...args) => execFileSync('git', [...settings.flatMap((one) => ['-c', one]), ...args], { cwd: folder });
  git('init', '--quiet');
  git('add', '--all');
  git('commit', '--quiet', '--message', 'Copy');
  symlinkSync(inProject('node_modules'), join(folder, 'node_modules'), 'junction');
  return folder;
}

/** Starts a command as a user's shell would; npm's commands are .cmd files on Windows. */
export function start([program, ...args]: string[], cwd, env = {}) {
  const options = { cwd, env: { ...process.env, ...env } };
  const child = isWindows
    ? spawn([program, ...args].map((word) => `"${word}"`).join(' '), { ...options, shell: true })
    : spawn(program, args, { ...options, detached: true });
  // npx and cmd.exe do not pass a signal on.
  onTestFinished(() => {
    if (!child.pid || child.exitCode !== null || child.signalCode) return;
    if (isWindows) execFileSync('taskkill', ['/pid', String(child.pid), '/t', '/f']);
    else process.kill(-child.pid);
  });
  return child;
}

export async function finish(child, input = '') {
  child.stdin.end(input);
  const [out, err, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { status, out, err };
}
