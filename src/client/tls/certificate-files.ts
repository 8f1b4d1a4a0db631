import { X509Certificate } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { fileErrorCause } from '../../text/file-errors';
import { SendError } from '../send-error';

const MAX_FILE_BYTES = 4 * 1024 * 1024;

export interface TlsFile {
  readonly path: string;
  readonly setting: 'cert' | 'key' | 'pfx' | 'ca';
  readonly bytes: Buffer;
}

export function fileFault({ path, setting }: Omit<TlsFile, 'bytes'>, fault: string): SendError {
  return new SendError('local-file', 'files', `${path} (\`tls.${setting}\`) ${fault}`);
}

export async function readTlsFile(setting: TlsFile['setting'], path: string): Promise<TlsFile> {
  try {
    if ((await stat(path)).size <= MAX_FILE_BYTES) return { path, setting, bytes: await readFile(path) };
  } catch (error) {
    throw fileFault({ path, setting }, `cannot be read: ${fileErrorCause(error)}.`);
  }
  throw fileFault({ path, setting }, 'is too large to be a certificate or a key.');
}

export function pemBlocks({ bytes }: TlsFile, label: RegExp): string[] {
  const text = bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'latin1');
  return [...text.matchAll(/-----BEGIN ([A-Z\d ]+)-----[^]*?-----END \1-----/g)]
    .filter((block) => label.test(block[1] ?? ''))
    .map((block) => `${block[0].replace(/^[ \t]+/gm, '')}\n`);
}

/** PEM or DER; at least one. */
export function certificatesIn(file: TlsFile): X509Certificate[] {
  const blocks = pemBlocks(file, /CERTIFICATE$/);
  try {
    return (blocks.length > 0 ? blocks : [file.bytes]).map((block) => new X509Certificate(block));
  } catch {
    throw fileFault(
      file,
      blocks.length > 0 ? 'holds a damaged certificate. Get a fresh copy.' : wrongContent(file, 'a certificate'),
    );
  }
}

export function wrongContent(file: TlsFile, wanted: string): string {
  const holds = (label: RegExp): boolean => pemBlocks(file, label).length > 0;
  if (holds(/REQUEST$/))
    return `holds a certificate signing request (CSR), not ${wanted}. Use the certificate that was issued for it, with its key.`;
  if (holds(/CERTIFICATE$/))
    return `holds a certificate, not ${wanted}. Name it in \`tls.cert\`, and its private key in \`tls.key\`.`;
  if (holds(/PRIVATE KEY$/))
    return `holds a private key, not ${wanted}. Name it in \`tls.key\`, and its certificate in \`tls.cert\`.`;
  if (holds(/PUBLIC KEY$/)) return `holds a public key, not ${wanted}.`;
  if (file.setting !== 'pfx' && looksLikePfx(file)) return `is a PFX file, not ${wanted}. Name it in \`tls.pfx\`.`;
  return file.bytes.length === 0 ? 'is empty.' : `is not ${wanted}, or is damaged.`;
}

/** A sequence that opens with the version number 3. */
export function looksLikePfx({ bytes }: TlsFile): boolean {
  return /^30(?:80|81..|82....|83......)020103/.test(bytes.toString('hex', 0, 8));
}
