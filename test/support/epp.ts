import { execFile, type ChildProcess } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { runProgram } from '../../src/cli/program';

/** Node's arguments for the built command line. A short run never gains what optimising its WebAssembly costs. */
export const EPP = ['--liftoff-only', resolve('dist/epp.mjs')];

/** A folder with these files in it, for the running test. */
export function folderWith(files: Record<string, string | Uint8Array>) {
  const folder = mkdtempSync(join(tmpdir(), 'epp-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Runs the command line inside this process, which spares its start. Only one call may run at a time. */
export async function epp(cwd: string, args: string[]) {
  const printed = { out: '', err: '' };
  const collect = (stream, into: keyof typeof printed) =>
    vi.spyOn(stream, 'write').mockImplementation((text, done) => {
      printed[into] += text;
      if (typeof done === 'function') process.nextTick(done);
      return true;
    });
  const spies = [collect(process.stdout, 'out'), collect(process.stderr, 'err')];
  const before = process.cwd();
  process.chdir(cwd);
  try {
    return { status: await runProgram(args), ...printed };
  } finally {
    process.chdir(before);
    spies.forEach((spy) => spy.mockRestore());
  }
}

/** Runs the built command line as a process, for what needs its own input, signals or heap. */
export function eppProcess(cwd: string, args: string[], input = '') {
  let child!: ChildProcess;
  const ended = new Promise<{ status: number | null; out: string; err: string }>((done) => {
    child = execFile(process.execPath, [...EPP, ...args], { cwd, maxBuffer: 2 ** 28 }, (_error, out, err) =>
      done({ status: child.exitCode, out, err }),
    );
  });
  child.stdin?.end(input);
  return Object.assign(ended, { child });
}
