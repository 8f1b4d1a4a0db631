import { MAX_BYTES, MAX_BYTES_LABEL } from '../../xml/limits';

const HEADER_BYTES = 4;

export type FramingFault = 'http' | 'tls' | 'too-large' | 'too-small';

/** The bytes on a connection are not RFC 5734 frames. The connection cannot be used any further. */
export class FramingError extends Error {
  constructor(
    readonly fault: FramingFault,
    message: string,
  ) {
    super(message);
    this.name = 'FramingError';
  }
}

/** One buffer, so that it leaves in one write. The header counts bytes, itself included. */
export function encodeFrame(text: string | Buffer): Buffer {
  const frame = Buffer.allocUnsafe(HEADER_BYTES + Buffer.byteLength(text));
  frame.writeUInt32BE(frame.length);
  if (typeof text === 'string') frame.write(text, HEADER_BYTES);
  else text.copy(frame, HEADER_BYTES);
  return frame;
}

/** Turns the pieces that a socket delivers into whole frames, without their headers. */
export class FrameSplitter {
  private pieces: Buffer[] = [];
  private held = 0;
  private frameLength: number | undefined;

  constructor(private readonly maxBytes: number = MAX_BYTES) {}

  /** How many bytes of an unfinished frame have arrived. */
  get pendingBytes(): number {
    return this.held;
  }

  /** Frames that precede a bad header are still returned; the next push then throws. */
  push(chunk: Buffer): Buffer[] {
    this.pieces.push(chunk);
    this.held += chunk.length;
    const frames: Buffer[] = [];
    while (this.held >= (this.frameLength ?? HEADER_BYTES)) {
      const bytes = this.joined();
      if (this.frameLength === undefined) {
        const error = headerError(bytes, this.maxBytes);
        if (error && frames.length > 0) break;
        if (error) throw error;
        this.frameLength = bytes.readUInt32BE();
        continue;
      }
      frames.push(bytes.subarray(HEADER_BYTES, this.frameLength));
      this.held -= this.frameLength;
      this.pieces = this.held > 0 ? [bytes.subarray(this.frameLength)] : [];
      this.frameLength = undefined;
    }
    return frames;
  }

  private joined(): Buffer {
    const [first] = this.pieces;
    const bytes = first && this.pieces.length === 1 ? first : Buffer.concat(this.pieces, this.held);
    this.pieces = [bytes];
    return bytes;
  }
}

function headerError(bytes: Buffer, maxBytes: number): FramingError | undefined {
  const length = bytes.readUInt32BE();
  if (length <= HEADER_BYTES) {
    return new FramingError('too-small', `A frame's header gives a length of ${length}, which leaves no room for XML.`);
  }
  if (length - HEADER_BYTES <= maxBytes) return undefined;
  const text = bytes.toString('latin1', 0, HEADER_BYTES);
  if (/^(HTTP|GET |POST|HEAD|PUT )/.test(text)) {
    return new FramingError('http', 'This port speaks HTTP, not EPP over TCP.');
  }
  if (/^1[4-7]03/.test(bytes.toString('hex', 0, 2)))
    return new FramingError('tls', 'This port speaks TLS, not plain TCP.');
  if (/^[\x20-\x7e]+$/.test(text)) {
    return new FramingError('too-large', `Text beginning with "${text}" arrived in place of EPP's length header.`);
  }
  const limit = maxBytes === MAX_BYTES ? MAX_BYTES_LABEL : `${maxBytes} bytes`;
  return new FramingError('too-large', `A frame of ${length} bytes was announced. The limit is ${limit}.`);
}

/** The frame stops at most four bytes short of the end of `</epp>`. */
export function lacksItsLastBytes(body: Buffer): boolean {
  return /<\/(?:[\w.-]+:)?(?:e|ep|epp)?$/.test(body.toString('latin1', Math.max(0, body.length - 40)));
}
