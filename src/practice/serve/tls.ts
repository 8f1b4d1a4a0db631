import { createServer, type Server, type TlsOptions, type TLSSocket } from 'node:tls';
import { encodeFrame, FrameSplitter } from '../../client/transports/framing';
import type { PracticeRegistry } from '../core/registry';
import { writeWithFault } from './faulty-write';

const LINGER_MS = 2000;

/** RFC 5734: a greeting, then length-prefixed frames. */
export function createTlsServer(registry: PracticeRegistry, options: TlsOptions): Server {
  return createServer(options, (socket) => converse(registry, socket)).on('tlsClientError', (_error, socket) =>
    socket.destroy(),
  );
}

export function certificateOwner(socket: TLSSocket): string | undefined {
  return socket.getPeerCertificate()?.subject?.CN?.toString();
}

function converse(registry: PracticeRegistry, socket: TLSSocket): void {
  const conversation = registry.connect(certificateOwner(socket));
  const splitter = new FrameSplitter(registry.transport.maxFrameBytes);
  const hangUp = (): void => {
    conversation.end();
    socket.end();
    setTimeout(() => socket.destroy(), LINGER_MS).unref();
  };
  const frames: Buffer[] = [];
  let isBusy = false;
  const answer = async (chunk: Buffer): Promise<void> => {
    frames.push(...splitter.push(chunk));
    if (isBusy) return;
    for (let frame = frames.shift(); frame && !socket.writableEnded; frame = frames.shift()) {
      const { text, endsSession, fault } = conversation.receive(frame);
      if (text !== undefined && fault) {
        isBusy = true;
        socket.pause();
        await writeWithFault(encodeFrame(text), fault, (piece) => socket.write(piece));
        socket.resume();
        isBusy = false;
        // A client that sends without reading must not fill our memory with answers.
      } else if (text !== undefined && !socket.write(encodeFrame(text))) socket.pause();
      if (endsSession || text === undefined) return hangUp();
      // The splitter reports a bad header only on the push after the frames that precede it.
      if (frames.length === 0) frames.push(...splitter.push(Buffer.alloc(0)));
    }
  };
  socket.on('data', (chunk: Buffer) => {
    if (!socket.writableEnded) answer(chunk).catch(hangUp);
  });
  socket.on('drain', () => socket.resume());
  socket.on('error', () => socket.destroy());
  socket.on('close', () => conversation.end());
  socket.setTimeout(registry.transport.idleSeconds * 1000, hangUp);
  socket.write(encodeFrame(conversation.greeting()));
}
