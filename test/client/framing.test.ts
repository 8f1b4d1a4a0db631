import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeFrame, FrameSplitter } from '../../src/client/framing';

test('the header counts bytes, itself included', () => {
  expect(encodeFrame('äł').toString('hex')).toBe('00000008c3a4c582');
});

test('any split of a stream gives the same frames', () => {
  const texts = fc.array(fc.string({ unit: 'grapheme', minLength: 1 }));
  fc.assert(
    fc.property(texts, fc.integer({ min: 1, max: 40 }), (sent, size) => {
      const stream = Buffer.concat(sent.map(encodeFrame));
      const splitter = new FrameSplitter();
      const read: Buffer[] = [];
      for (let at = 0; at < stream.length; at += size) read.push(...splitter.push(stream.subarray(at, at + size)));
      expect(read.map(String)).toEqual(sent);
    }),
    { seed: 1 },
  );
});

test.each([
  ['HTTP/1.1 400', /speaks HTTP/],
  ['\x15\x03\x03\x00\x02', /speaks TLS/],
  ['\x7f\xff\xff\xff', /The limit is/],
  ['\0\0\0\x03', /no room/],
])('names what %j is', (bytes, message) => {
  expect(() => new FrameSplitter().push(Buffer.from(bytes, 'latin1'))).toThrow(message);
});
