import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { connect, createServer, type Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { listen } from './scripted-registry';

/** Whatever name is asked for, these connect to that port on loopback. `login` is "user:password". */
export const PROXIES = {
  async socks5({ login = '', isClosed = false } = {}) {
    const asked: string[] = [];
    const read = async (socket: Socket): Promise<Buffer> => (await once(socket, 'data'))[0];
    const serve = async (socket: Socket) => {
      const hello = await read(socket);
      if (hello[0] !== 5) return socket.destroy();
      if (login && !hello.subarray(2).includes(2)) return socket.end(Buffer.from([5, 255]));
      socket.write(Buffer.from([5, login ? 2 : 0]));
      if (login) {
        const given = await read(socket);
        const isRight = `${given.subarray(2, 2 + given[1])}:${given.subarray(3 + given[1])}` === login;
        socket.write(Buffer.from([1, isRight ? 0 : 1]));
      }
      const request = await read(socket);
      const port = request.readUInt16BE(request.length - 2);
      asked.push(request[3] === 3 ? String(request.subarray(5, -2)) : request.subarray(4, 8).join('.'));
      const reply = (code: number) => Buffer.from([5, code, 0, 1, 0, 0, 0, 0, 0, 0]);
      if (isClosed) socket.end(reply(2));
      else relay(socket, port, reply(0), reply(5));
    };
    const port = await listen(createServer((socket) => void serve(socket).catch(() => undefined)));
    return { proxy: `socks5://127.0.0.1:${port}`, asked };
  },

  async http({ login = '', isClosed = false } = {}) {
    const asked: string[] = [];
    const reply = (status: number) => Buffer.from(`HTTP/1.1 ${status} Said\r\n\r\n`);
    const server = createHttpServer().on('connect', ({ url = '', headers }, socket) => {
      if (login && headers['proxy-authorization'] !== `Basic ${btoa(login)}`) return socket.end(reply(407));
      const [host, port] = url.split(':');
      asked.push(host);
      if (isClosed) socket.end(reply(403));
      else relay(socket, Number(port), reply(200), reply(502));
    });
    return { proxy: `http://127.0.0.1:${await listen(server)}`, asked };
  },
};

function relay(client: Duplex, port: number, success: Buffer, failure: Buffer) {
  const server = connect(port, '127.0.0.1', () => {
    client.write(success);
    client.pipe(server).pipe(client);
  });
  server.on('error', () => client.end(failure));
  client.on('close', () => server.destroy());
}

/** One that nothing listens on. */
export async function closedPort() {
  const server = createServer();
  const port = await listen(server);
  await new Promise((done) => server.close(done));
  return port;
}
