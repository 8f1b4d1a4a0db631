import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { window } from 'vscode';
import { plainFingerprint, type RefusedCertificate } from '../../client/tls/server-trust';
import { ConfigError } from '../../config/parse';
import { fileErrorCause } from '../../text/file-errors';
import { asNotice } from '../foreign-text';
import type { Projects } from '../profiles/projects';
import { Configuration } from './configuration';

export const REVIEW_CERTIFICATE = 'epp.reviewCertificate';

const [PIN, AUTHORITY, FILE] = ['Pin This Certificate', 'Trust Its Authority', 'Choose a CA File…'];

/** Shows a certificate that was refused, and writes the user's decision into the profile. True if it did. */
export async function reviewCertificate(
  projects: Projects,
  name: string,
  certificate: RefusedCertificate,
): Promise<boolean> {
  const { subject, issuer, validTo, fingerprint, authority } = certificate;
  const detail = [
    `For: ${subject}\nIssued by: ${issuer}\nValid until: ${validTo}\nSHA-256: ${fingerprint}`,
    ...(authority ? [`Its authority: ${authority.subject}\nSHA-256: ${authority.fingerprint}`] : []),
    'Compare the fingerprint with one that the registry gave you by another way. Whoever holds this certificate will get your password.',
  ].join('\n\n');
  const question = asNotice(`Trust this certificate for the profile ${name}?`);
  const buttons = [FILE, ...(authority ? [AUTHORITY] : []), PIN];
  const chosen = await window.showWarningMessage(question, { modal: true, detail: asNotice(detail) }, ...buttons);
  const configuration = new Configuration(projects);
  if (chosen === PIN) return configuration.set(name, ['tls', 'fingerprint'], fingerprint);
  const [picked] = (chosen === FILE && (await window.showOpenDialog({ title: 'The registry’s CA certificate' }))) || [];
  const file = chosen === AUTHORITY && authority ? await saved(authority, configuration.folder) : picked?.fsPath;
  if (!file) return false;
  await configuration.set(name, ['tls', 'fingerprint'], undefined);
  return configuration.set(name, ['tls', 'ca'], configuration.pathTo(file));
}

async function saved({ pem, fingerprint }: { pem: string; fingerprint: string }, folder: string): Promise<string> {
  const file = join(folder, `ca-${plainFingerprint(fingerprint).slice(0, 12).toLowerCase()}.pem`);
  try {
    await writeFile(file, pem);
    return file;
  } catch (error) {
    throw new ConfigError(`${file} cannot be written: ${fileErrorCause(error)}.`);
  }
}
