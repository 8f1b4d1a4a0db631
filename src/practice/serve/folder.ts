import { createHash } from 'node:crypto';
import { lstat, mkdir, readFile, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { CONFIG_FILE } from '../../config/find';
import type { Dialect } from '../../epp/dialect';
import { REGISTRAR_A, REGISTRAR_B, type RegistrarId } from '../core/registrars';
import { clientFiles, writeAfresh, writeClientFiles, writeOtherFiles } from './certificate-files';
import type { Certificates, Purpose } from './certificates';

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
export async function writeFolder(
  folder: string,
  profiles: object,
  certificates: Certificates,
  purpose: Purpose,
): Promise<void> {
  const config = join(folder, CONFIG_FILE);
  const draft = join(folder, `${STAMP_FILE}.draft`);
  const text = `${JSON.stringify({ defaultProfile: 'a', profiles }, undefined, 2)}\n`;
  await mkdir(folder, { recursive: true });
  await rm(config, { force: true });
  await writeClientFiles(certificates, folder, purpose);
  await writeOtherFiles(certificates, folder, purpose);
  await writeAfresh(join(folder, STAMP_FILE), digestOf(text));
  await writeAfresh(draft, text);
  await rename(draft, config);
}

export function practiceProfiles(dialect: Dialect, url: string): object {
  const profile = (clientId: RegistrarId): object => ({
    dialect: dialect.id,
    url,
    clientId,
    passwordEnv: PASSWORD_VARIABLE,
    tls: clientFiles(clientId),
    production: false,
    practice: true,
  });
  return Object.fromEntries(Object.entries(FOLDER_PROFILES).map(([name, id]) => [name, profile(id)]));
}

function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
