import { execFile, type ChildProcess } from 'node:child_process';
import { resolve } from 'node:path';
import { clientTls, file, folder } from './certificates';
import { PASSWORD } from './scripted-registry';

/** Runs the built `epp send` on one script, with a production profile for `url` as the default. */
export function eppSend(url: string, script: string, args: string[] = [], tls: object = clientTls) {
  const profiles = { live: { dialect: 'ietf', url, clientId: 'REG-A', passwordEnv: 'EPP_TEST_PASSWORD', tls } };
  file('epp.config.json', JSON.stringify({ defaultProfile: 'live', profiles }));
  const argv = [resolve('dist/epp.mjs'), 'send', file('script.eppx', script), ...args];
  const env = { ...process.env, EPP_TEST_PASSWORD: PASSWORD };
  let child!: ChildProcess;
  const ended = new Promise<{ status: number | null; out: string; err: string }>((done) => {
    child = execFile(process.execPath, argv, { cwd: folder, env, maxBuffer: 2 ** 28 }, (_error, out, err) =>
      done({ status: child.exitCode, out, err }),
    );
  });
  return Object.assign(ended, { child });
}
