import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { ensureCodeServer } from './code-server-install.mjs';
import { atExit, recordOutput, run } from './processes.mjs';

const START_TIMEOUT_MS = 90_000;

/** No network and no welcome pages. */
const QUIET_SETTINGS = {
  'chat.commandCenter.enabled': false,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'git.enabled': false,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'remote.autoForwardPorts': false,
  'telemetry.telemetryLevel': 'off',
  'workbench.enableExperiments': false,
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
};

/** Variables that would override our address or password, or hand the call to another editor. */
const OVERRIDING_VARIABLE = /^(PORT|PASSWORD|HASHED_PASSWORD|CODE_SERVER_.*|VSCODE_.*)$/;

/** The arguments that keep VS Code's state inside `profile`. Settings that are already there are kept. */
export async function prepareProfile(profile, settings = {}) {
  const file = path.join(profile, 'data/User/settings.json');
  await mkdir(path.dirname(file), { recursive: true });
  if (!existsSync(file)) await writeFile(file, JSON.stringify({ ...QUIET_SETTINGS, ...settings }, null, 2));
  return ['--user-data-dir', path.join(profile, 'data'), '--extensions-dir', path.join(profile, 'extensions')];
}

function listeningAddress(child) {
  const lastLines = recordOutput(child);
  return new Promise((resolve, reject) => {
    const giveUp = (reason) => reject(new Error(`code-server ${reason}:\n${lastLines()}`));
    setTimeout(giveUp, START_TIMEOUT_MS, 'did not start in time').unref();
    child.on('error', reject).on('close', () => giveUp('ended before it listened'));
    child.stdout.on('data', () => {
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(lastLines())?.[1];
      if (address) resolve(address);
    });
  });
}

function endProcessGroup(child) {
  try {
    process.kill(-child.pid, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}

/** Serves VS Code on loopback until `stop()` or the end of this process. Only tests go without a `password`. */
export async function startCodeServer({ profile, vsix, settings, password, port = 0, workspaceTrust = false, env }) {
  const inherited = Object.entries(process.env).filter(([name]) => !OVERRIDING_VARIABLE.test(name));
  const options = { env: { ...Object.fromEntries(inherited), EXTENSIONS_GALLERY: '{}', PASSWORD: password, ...env } };
  const command = [
    await ensureCodeServer(),
    ...(await prepareProfile(profile, settings)),
    ...['--config', path.join(profile, 'code-server.yaml')],
  ];
  if (vsix) await run(process.execPath, [...command, '--install-extension', vsix], options);

  const serving = [
    ...['--bind-addr', `127.0.0.1:${port}`, '--auth', password ? 'password' : 'none'],
    ...['--disable-telemetry', '--disable-update-check', '--disable-proxy'],
    ...(workspaceTrust ? [] : ['--disable-workspace-trust']),
  ];
  const child = spawn(process.execPath, [...command, ...serving], { ...options, detached: true });
  const stop = atExit(() => endProcessGroup(child));
  const ended = new Promise((resolve) => child.on('exit', resolve));
  try {
    return { address: await listeningAddress(child), stop, ended };
  } catch (error) {
    stop();
    throw error;
  }
}

export function folderUrl(address, folder) {
  return `${address}/?folder=${encodeURIComponent(folder).replaceAll('%2F', '/')}`;
}
