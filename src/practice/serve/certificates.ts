import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { generate } from 'selfsigned';
import type { TlsSettings } from '../../client/profile';
import { REGISTRAR_A, REGISTRAR_B, type RegistrarId } from '../core/registrars';

/** Both in PEM. */
export interface Identity {
  readonly cert: string;
  readonly key: string;
}

export interface Certificates {
  readonly ca: string;
  readonly server: Identity;
  readonly clients: Readonly<Record<RegistrarId, Identity>>;
}

type Extensions = NonNullable<NonNullable<Parameters<typeof generate>[1]>['extensions']>;

const HOUR_MS = 3_600_000;
const AUTHORITY: Extensions = [
  { name: 'basicConstraints', cA: true, critical: true },
  { name: 'keyUsage', keyCertSign: true, critical: true },
];
const LEAF: Extensions = [
  { name: 'basicConstraints', cA: false, critical: true },
  { name: 'keyUsage', digitalSignature: true, critical: true },
];
const CLIENT: Extensions = [...LEAF, { name: 'extKeyUsage', clientAuth: true }];
const SERVER: Extensions = [
  ...LEAF,
  { name: 'extKeyUsage', serverAuth: true },
  {
    name: 'subjectAltName',
    altNames: [
      { type: 2, value: 'localhost' },
      { type: 7, ip: '127.0.0.1' },
    ],
  },
];

/** The authority's key is forgotten at once, so trusting it vouches for these three certificates alone. */
export async function makeCertificates(): Promise<Certificates> {
  const ca = await issue('EPP Workbench practice authority', AUTHORITY);
  const [server, a, b] = await Promise.all([
    issue('localhost', SERVER, ca),
    issue(REGISTRAR_A, CLIENT, ca),
    issue(REGISTRAR_B, CLIENT, ca),
  ]);
  return { ca: ca.cert, server, clients: { [REGISTRAR_A]: a, [REGISTRAR_B]: b } };
}

async function issue(commonName: string, extensions: Extensions, ca?: Identity): Promise<Identity> {
  const issued = await generate([{ name: 'commonName', value: commonName }], {
    keyType: 'ec',
    curve: 'P-256',
    algorithm: 'sha256',
    notBeforeDate: new Date(Date.now() - HOUR_MS),
    extensions,
    ca,
  });
  return { cert: `${issued.cert.trimEnd()}\n`, key: `${issued.private.trimEnd()}\n` };
}

/** The files that a registrar connects with, inside `folder`. */
export function clientFiles(id: RegistrarId, folder = ''): Required<Pick<TlsSettings, 'cert' | 'key' | 'ca'>> {
  const stem = join(folder, `practice-${id.toLowerCase()}`);
  return { cert: `${stem}.pem`, key: `${stem}.key`, ca: join(folder, 'practice-ca.pem') };
}

export async function writeClientFiles({ ca, clients }: Certificates, folder: string): Promise<void> {
  await writeAfresh(clientFiles(REGISTRAR_A, folder).ca, ca);
  for (const id of [REGISTRAR_A, REGISTRAR_B] as const) {
    await writeAfresh(clientFiles(id, folder).cert, clients[id].cert);
    await writeAfresh(clientFiles(id, folder).key, clients[id].key);
  }
}

/** Writing over an old file would keep its permissions, and follow it if it is a link. */
export async function writeAfresh(path: string, text: string): Promise<void> {
  await rm(path, { force: true });
  await writeFile(path, text, { mode: 0o600, flag: 'wx' });
}
