import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { decodeXml, type DecodedText } from './decode';
import { MAX_BYTES } from './limits';

const CAUSES = new Map([
  ['ENOENT', 'there is no such file'],
  ['ENOTDIR', 'there is no such file'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EISDIR', 'it is a folder'],
  ['ELOOP', 'its links go round in a circle'],
  ['ENOSPC', 'the disk is full'],
  ['EROFS', 'the disk is read-only'],
]);

/** Completes "The file cannot be read: …". */
export function fileErrorCause(error: unknown): string {
  const code = (error as NodeJS.ErrnoException | undefined)?.code ?? 'unknown';
  return CAUSES.get(code) ?? `the system refused (${code})`;
}

/** Never reads much past the size limit, even from a pipe or a device. Throws what the file system throws. */
export function readXmlFile(path: string): DecodedText {
  const descriptor = openSync(path, 'r');
  try {
    const chunks: Buffer[] = [];
    const stats = fstatSync(descriptor);
    const chunkSize = stats.isFile() ? Math.min(stats.size, MAX_BYTES) + 1 : 65536;
    for (let total = 0; total <= MAX_BYTES;) {
      const chunk = Buffer.allocUnsafe(chunkSize);
      const length = readSync(descriptor, chunk);
      chunks.push(chunk.subarray(0, length));
      total += length;
      if (length === 0 || (stats.isFile() && total === stats.size)) break;
    }
    return decodeXml(Buffer.concat(chunks));
  } finally {
    closeSync(descriptor);
  }
}
