import os from 'node:os';
import { buildForTests } from '../scripts/build.mjs';
import { fail } from '../scripts/project.mjs';
import { activation } from './activation.mjs';
import { largeAnswers, manyFrames, oneFrame } from './check.mjs';
import { longLogs } from './logs.mjs';
import { proxyDelay } from './proxy.mjs';
import { manyRows } from './rows.mjs';
import { manyChecks } from './send.mjs';
import { memory, typing } from './server.mjs';

const BENCHMARKS = {
  start: oneFrame,
  check: manyFrames,
  send: manyChecks,
  rows: manyRows,
  typing,
  large: largeAnswers,
  logs: longLogs,
  proxy: proxyDelay,
  memory,
  activation,
};

async function bench(names) {
  const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
  if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${Object.keys(BENCHMARKS).join(', ')}.`);
  await buildForTests();
  console.log(`${os.cpus().length} × ${os.cpus()[0].model}, Node ${process.version}\n`);
  console.log('| Work | Measured | Target | Holds |\n| --- | --- | --- | --- |');
  for (const name of names) {
    for (const { work, measured, target, holds } of await BENCHMARKS[name]()) {
      console.log(`| ${work} | ${measured} | ${target} | ${holds ? 'yes' : 'NO'} |`);
      if (!holds) process.exitCode = 1;
    }
  }
}

const asked = process.argv.slice(2);
await bench(asked.length > 0 ? asked : Object.keys(BENCHMARKS)).catch(fail);
