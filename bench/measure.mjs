import { spawnSync } from 'node:child_process';
import { inProject } from '../scripts/project.mjs';

export const EPP = inProject('dist', 'epp.mjs');
const RUNS = 5;

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}

/** Seconds from start to exit. A command that ends with another status has not done the work, and stops the benchmark. */
function secondsOf({ program, args, status = 0, ...options }) {
  const started = performance.now();
  const ended = spawnSync(program, args, { stdio: 'ignore', ...options });
  if (ended.status !== status)
    throw new Error(`${program} ${args[0]} ended with ${ended.error?.message ?? ended.status}, not ${status}.`);
  return (performance.now() - started) / 1000;
}

/** Runs two commands in turn, so that both meet the same machine, and compares their medians. */
export function compare(work, ours, peer, mostTimes, runs = RUNS) {
  const times = Array.from({ length: runs }, () => [secondsOf(ours), secondsOf(peer)]);
  const [own, other] = [0, 1].map((side) =>
    percentile(
      times.map((pair) => pair[side]),
      0.5,
    ),
  );
  const measured = `${own.toFixed(2)} s against ${other.toFixed(2)} s: ${(own / other).toFixed(2)} times`;
  return { work, measured, target: `${mostTimes} times`, holds: own / other <= mostTimes };
}

export function epp(args, options = {}) {
  return { program: process.execPath, args: [EPP, ...args], ...options };
}
