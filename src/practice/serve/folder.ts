import { createHash } from 'node:crypto';
import { lstat, mkdir, readFile, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { CONFIG_FILE } from '../../config/find';
import { REGISTRAR_A, REGISTRAR_B, type RegistrarId } from '../core/registrars';
import { clientFiles, writeAfresh, writeClientFiles, type Certificates } from './certificates';
import type { PracticeServer } from './server';

export const PASSWORD_VARIABLE = 'EPP_PRACTICE_PASSWORD';
export const FOLDER_PROFILES = { a: REGISTRAR_A, b: REGISTRAR_B } as const;

/** Holds the digest of the configuration that we wrote, so that an edited one counts as the user's. */
const STAMP_FILE = '.epp-practice';

export async function holdsUsersConfig(folder: string): Promise<boolean> {
  const config = join(folder, CONFIG_FILE);
  if (!(await lstat(config).catch(() => undefined))) return false;
  const read = (path: string): Promise<string> => readFile(path, 'utf8').catch(() => '');
  return (await read(join(folder, STAMP_FILE))) !== digestOf(await read(config));
}

/** Whoever sees the configuration finds it whole, with its certificates in place. Ask `holdsUsersConfig` first. */
export async function writeFolder(folder: string, server: PracticeServer, certificates: Certificates): Promise<void> {
  const config = join(folder, CONFIG_FILE);
  const draft = join(folder, `${STAMP_FILE}.draft`);
  const text = configText(server);
  await mkdir(folder, { recursive: true });
  await rm(config, { force: true });
  await writeClientFiles(certificates, folder);
  await writeAfresh(join(folder, STAMP_FILE), digestOf(text));
  await writeAfresh(draft, text);
  await rename(draft, config);
}

function configText({ registry, url }: PracticeServer): string {
  const profile = (clientId: RegistrarId): object => ({
    dialect: registry.dialect.id,
    url,
    clientId,
    passwordEnv: PASSWORD_VARIABLE,
    tls: clientFiles(clientId),
    production: false,
    practice: true,
  });
  const profiles = Object.fromEntries(Object.entries(FOLDER_PROFILES).map(([name, id]) => [name, profile(id)]));
  return `${JSON.stringify({ defaultProfile: 'a', profiles }, undefined, 2)}\n`;
}

function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
