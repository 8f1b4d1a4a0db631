import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DAY_MS } from '../../text/dates';
import { PRACTICE_PASSWORD, REGISTRAR_A, REGISTRAR_B, type RegistrarId } from '../core/registrars';
import { makeCertificates, type Certificates, type Identity, type Purpose } from './certificates';

/** The files that a client connects with, inside `folder`. */
export function clientFiles(
  id: RegistrarId,
  folder = '',
  purpose: Purpose = 'practice',
): { cert: string; key: string; ca: string } {
  const stem = join(folder, purpose === 'proxy' ? 'proxy-client' : `practice-${id.toLowerCase()}`);
  return { cert: `${stem}.pem`, key: `${stem}.key`, ca: join(folder, `${purpose}-ca.pem`) };
}

/** The same certificate and key, for clients that want them in one file. */
export function bundleFiles({ cert }: { cert: string }): { combined: string; pkcs12: string } {
  return { combined: cert.replace(/\.pem$/, '-combined.pem'), pkcs12: cert.replace(/\.pem$/, '.p12') };
}

export async function writeClientFiles(
  { ca, clients }: Certificates,
  folder: string,
  purpose: Purpose = 'practice',
): Promise<void> {
  await writeAfresh(clientFiles(REGISTRAR_A, folder, purpose).ca, ca);
  for (const id of accountsFor(purpose)) {
    await writeAfresh(clientFiles(id, folder, purpose).cert, clients[id].cert);
    await writeAfresh(clientFiles(id, folder, purpose).key, clients[id].key);
  }
}

/** What only other people's clients need, and what a practice registry needs in order to start again as the same server. */
export async function writeOtherFiles(
  { clients, server }: Certificates,
  folder: string,
  purpose: Purpose,
): Promise<void> {
  const { pkcs12Of } = await import('./pkcs12');
  for (const id of accountsFor(purpose)) {
    const { combined, pkcs12 } = bundleFiles(clientFiles(id, folder, purpose));
    await writeAfresh(combined, clients[id].cert + clients[id].key);
    await writeAfresh(pkcs12, pkcs12Of(clients[id], PRACTICE_PASSWORD));
  }
  if (purpose === 'practice') await writeAfresh(join(folder, SERVER_FILE), server.cert + server.key);
}

const SERVER_FILE = 'practice-server.pem';

/** Those of the last start, so that a client's settings last; new ones if any is missing, damaged or about to expire. */
export async function keptCertificates(folder: string): Promise<Certificates> {
  try {
    const ca = await readFile(clientFiles(REGISTRAR_A, folder).ca, 'utf8');
    const read = async ({ cert: certFile, key: keyFile }: Identity): Promise<Identity> => {
      const [certificate, key] = [
        new X509Certificate(await readFile(certFile)),
        createPrivateKey(await readFile(keyFile)),
      ];
      const isCurrent =
        Date.parse(certificate.validFrom) < Date.now() && Date.parse(certificate.validTo) > Date.now() + 7 * DAY_MS;
      if (!isCurrent || !certificate.checkPrivateKey(key) || !certificate.verify(new X509Certificate(ca).publicKey))
        throw new Error('Not usable.');
      return {
        cert: await readFile(certFile, 'utf8').then((text) => text.replace(/(?<=END CERTIFICATE-----\n)[^]*/, '')),
        key: String(key.export({ type: 'pkcs8', format: 'pem' })),
      };
    };
    const server = await read({ cert: join(folder, SERVER_FILE), key: join(folder, SERVER_FILE) });
    return {
      ca,
      server,
      clients: {
        [REGISTRAR_A]: await read(clientFiles(REGISTRAR_A, folder)),
        [REGISTRAR_B]: await read(clientFiles(REGISTRAR_B, folder)),
      },
    };
  } catch {
    return makeCertificates();
  }
}

function accountsFor(purpose: Purpose): RegistrarId[] {
  return purpose === 'proxy' ? [REGISTRAR_A] : [REGISTRAR_A, REGISTRAR_B];
}

/** Writing over an old file would keep its permissions, and follow it if it is a link. */
export async function writeAfresh(path: string, content: string | Buffer): Promise<void> {
  await rm(path, { force: true });
  await writeFile(path, content, { mode: 0o600, flag: 'wx' });
}
