import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { temporaryFolder } from '../scripts/processes.mjs';
import { command } from './frames.mjs';
import { EPP } from './measure.mjs';
import { practiceIn } from './send.mjs';

const REPORTS_PEAK =
  "data:text/javascript,import {writeFileSync} from 'node:fs';process.on('exit',()=>writeFileSync('peak',String(process.resourceUsage().maxRSS)))";

export async function manyRows() {
  const cwd = temporaryFolder('epp-bench-');
  const { env, stop } = await practiceIn(cwd);
  writeFileSync(path.join(cwd, 'check.xml'), command('check', [], 0).replace('name-0.example', '{{name}}'));
  const [few, many] = [10_000, 100_000].map((count) => {
    writeFileSync(
      path.join(cwd, 'rows.csv'),
      `name\n${Array.from({ length: count }, (_, number) => `name-${number}.example\n`).join('')}`,
    );
    const started = performance.now();
    const args = ['--import', REPORTS_PEAK, EPP, 'send', 'check.xml', '--rows', 'rows.csv', '--format', 'csv'];
    const { status } = spawnSync(process.execPath, args, { cwd, env, stdio: 'ignore' });
    if (status !== 0) throw new Error(`epp send --rows ended with ${status}.`);
    return {
      seconds: (performance.now() - started) / 1000,
      megabytes: Number(readFileSync(path.join(cwd, 'peak'), 'utf8')) / 1024,
    };
  });
  stop();
  return [
    ['time', 'seconds', 's', 12],
    ['peak memory', 'megabytes', 'MB', 1.25],
  ].map(([what, field, unit, most]) => ({
    work: `\`epp send --rows\` on 100,000 rows against 10,000, ${what}`,
    measured: `${many[field].toFixed(1)} ${unit} against ${few[field].toFixed(1)} ${unit}: ${(many[field] / few[field]).toFixed(2)} times`,
    target: `${most} times`,
    holds: many[field] / few[field] <= most,
  }));
}
