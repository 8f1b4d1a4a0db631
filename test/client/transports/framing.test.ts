import { expect, test } from 'vitest';
import { encodeFrame, FrameSplitter } from '../../../src/client/transports/framing';

test('the header counts bytes, itself included', () => {
  expect(encodeFrame('äł').toString('hex')).toBe('00000008c3a4c582');
});

test.each([
  ['HTTP/1.1 400', /speaks HTTP/],
  ['\x15\x03\x03\x00\x02', /speaks TLS/],
  ['\x7f\xff\xff\xff', /The limit is/],
  ['\0\0\0\x03', /no room/],
])('names what %j is', (bytes, message) => {
  expect(() => new FrameSplitter().push(Buffer.from(bytes, 'latin1'))).toThrow(message);
});
