import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { atExit, temporaryFolder } from '../scripts/processes.mjs';
import { inProject } from '../scripts/project.mjs';
import { command } from './frames.mjs';
import { compare, EPP, epp } from './measure.mjs';

const CHECKS = 5000;

/** A practice registry in a process of its own, whose profile `a` is the default in `cwd`. */
export async function practiceIn(cwd) {
  const server = spawn(process.execPath, [EPP, 'practice', '--dialect', 'ietf', '--dir', cwd]);
  const stop = atExit(() => server.kill());
  await once(server.stdout, 'data');
  const profile = JSON.parse(readFileSync(path.join(cwd, 'epp.config.json'), 'utf8')).profiles.a;
  return { profile, env: { ...process.env, [profile.passwordEnv]: 'practice-1A' }, stop };
}

export async function manyChecks() {
  const cwd = temporaryFolder('epp-bench-');
  const { profile, env, stop } = await practiceIn(cwd);
  const { url, clientId, tls, passwordEnv } = profile;
  writeFileSync(
    path.join(cwd, 'checks.eppx'),
    Array.from({ length: CHECKS }, (_, number) => command('check', [], number)).join(''),
  );
  const perl = {
    program: 'perl',
    args: [
      inProject('bench', 'checks.pl'),
      new URL(url).port,
      clientId,
      env[passwordEnv],
      tls.cert,
      tls.key,
      tls.ca,
      CHECKS,
    ],
    cwd,
  };
  const rows = ['text', 'json'].map((format) =>
    compare(
      `\`epp send\` of 5,000 checks as ${format}, against Net::EPP::Simple`,
      epp(['send', 'checks.eppx', '--format', format], { cwd, env }),
      perl,
      1,
    ),
  );
  stop();
  return rows;
}
