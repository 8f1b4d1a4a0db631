import { vi } from 'vitest';
import { clientTls } from './certificates';
import { epp, eppProcess, folderWith } from './epp';
import { PASSWORD } from './scripted-registry';

/** A folder whose default profile is `live`, in production, with its password in the environment. */
export function projectWith(live: object, files: Record<string, string>, others: Record<string, object> = {}) {
  const usual = { dialect: 'ietf', clientId: 'REG-A', passwordEnv: 'EPP_TEST_PASSWORD', tls: clientTls };
  const profiles = Object.entries({ live, ...others }).map(([name, own]) => [name, { ...usual, ...own }]);
  vi.stubEnv('EPP_TEST_PASSWORD', PASSWORD);
  const config = { defaultProfile: 'live', profiles: Object.fromEntries(profiles) };
  return folderWith({ 'epp.config.json': JSON.stringify(config), ...files });
}

const sendingBy =
  <T>(run: (cwd: string, args: string[]) => T) =>
  (url: string, script: string, args: string[] = [], tls: object = clientTls) =>
    run(projectWith({ url, tls }, { 'script.eppx': script }), ['send', 'script.eppx', ...args]);

/** Run `epp send` on one script, with a production profile for `url` as the default. */
export const eppSend = sendingBy(epp);
export const eppSendProcess = sendingBy(eppProcess);
