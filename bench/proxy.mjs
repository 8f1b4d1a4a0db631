import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { connect } from 'node:tls';
import { atExit, temporaryFolder } from '../scripts/processes.mjs';
import { command } from './frames.mjs';
import { EPP, percentile } from './measure.mjs';

const ROUNDS = 2000;

async function started(args, cwd) {
  const server = spawn(process.execPath, [EPP, ...args, '--dir', cwd]);
  const stop = atExit(() => server.kill());
  await once(server.stdout, 'data');
  server.stdout.resume();
  const file = path.join(cwd, 'epp.config.json');
  return { stop, cwd, file, profile: JSON.parse(readFileSync(file, 'utf8')).profiles.a };
}

async function medianMs({ cwd, profile: { url, tls } }) {
  const files = Object.entries(tls).map(([key, file]) => [key, readFileSync(path.join(cwd, file))]);
  const socket = connect({ host: '127.0.0.1', port: new URL(url).port, ...Object.fromEntries(files) }).setNoDelay();
  await once(socket, 'data');
  const times = [];
  for (let number = 0; number < ROUNDS; number++) {
    const frame = Buffer.from(`....${command('check', [], number)}`);
    frame.writeUInt32BE(frame.length);
    const start = performance.now();
    socket.write(frame);
    await once(socket, 'data');
    times.push(performance.now() - start);
  }
  socket.destroy();
  return percentile(times, 0.5);
}

/** As production, where every frame is read before it may pass. */
export async function proxyDelay() {
  const registry = await started(['practice', '--dialect', 'ietf'], temporaryFolder('epp-bench-'));
  writeFileSync(registry.file, JSON.stringify({ profiles: { a: { ...registry.profile, production: true } } }));
  const proxy = await started(['proxy', '--config', registry.file, '--profile', 'a'], temporaryFolder('epp-bench-'));
  await medianMs(registry);
  const [direct, through] = [await medianMs(registry), await medianMs(proxy)];
  [proxy, registry].forEach(({ stop }) => stop());
  const measured = `${through.toFixed(2)} ms against ${direct.toFixed(2)} ms direct`;
  return [{ work: 'a check through `epp proxy`', measured, target: '1 ms more', holds: through - direct <= 1 }];
}
