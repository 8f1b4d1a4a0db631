import { closeSync, openSync, readSync } from 'node:fs';
import { decodeXml, type DecodedText } from './decode';
import { MAX_BYTES } from './limits';

// Most files fit in one read, so they share a buffer.
const firstChunk = Buffer.allocUnsafe(65_536);
const LATER_CHUNK_BYTES = 1 << 20;

/** Never reads much past the size limit, even from a pipe or a device. Throws what the file system throws. */
export function readXmlFile(path: string): DecodedText {
  const descriptor = openSync(path, 'r');
  try {
    const chunks: Buffer[] = [];
    for (let total = 0; total <= MAX_BYTES;) {
      const chunk = total === 0 ? firstChunk : Buffer.allocUnsafe(LATER_CHUNK_BYTES);
      const length = fill(chunk, descriptor);
      chunks.push(chunk.subarray(0, length));
      total += length;
      if (length < chunk.length) break;
    }
    return decodeXml(chunks.length === 1 && chunks[0] ? chunks[0] : Buffer.concat(chunks));
  } finally {
    closeSync(descriptor);
  }
}

/** Less than the buffer's length only at the end of the file. */
function fill(buffer: Buffer, descriptor: number): number {
  let filled = 0;
  for (let read = 1; read > 0 && filled < buffer.length; filled += read)
    read = readSync(descriptor, buffer, filled, buffer.length - filled, null);
  return filled;
}
