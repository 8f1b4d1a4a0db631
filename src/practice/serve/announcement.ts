import { CONFIG_FILE } from '../../config/find';
import { visible } from '../../text/phrases';
import { PRACTICE_PASSWORD } from '../core/registrars';
import { bundleFiles, clientFiles } from './certificate-files';
import { FOLDER_PROFILES, PASSWORD_VARIABLE } from './folder';
import type { PracticeServer } from './server';

/** All that a client needs in order to connect. The password is no secret: it is the same everywhere. */
export function announcement({ registry, url }: PracticeServer, folder: string): string {
  const accounts = Object.entries(FOLDER_PROFILES).map(([name, id]) => {
    const { cert, key } = clientFiles(id);
    return `  Account   ${id} (profile ${name}), with ${cert} and ${key}`;
  });
  const lines = [
    `Practice registry for ${registry.dialect.title}, with its files in ${folder}`,
    `  Address   ${url}, vouched for by ${clientFiles(FOLDER_PROFILES.a).ca}`,
    ...accounts,
    bundleLine(clientFiles(FOLDER_PROFILES.a)),
    `  Password  ${PRACTICE_PASSWORD}. For \`epp send\` with its ${CONFIG_FILE}, set ${PASSWORD_VARIABLE}=${PRACTICE_PASSWORD}`,
  ];
  return visible(lines.join('\n'));
}

export function bundleLine(files: { cert: string }): string {
  const { combined, pkcs12 } = bundleFiles(files);
  return `  One file  ${combined}, or ${pkcs12} with the passphrase ${PRACTICE_PASSWORD}`;
}
