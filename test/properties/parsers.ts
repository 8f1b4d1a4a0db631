import fc from 'fast-check';
import { expect } from 'vitest';
import { encodeFrame, FrameSplitter, FramingError } from '../../src/client/transports/framing';
import { readLog } from '../../src/explain/log';
import { readDirectives } from '../../src/xml/directives';
import { escapeXml } from '../../src/xml/escape';
import { splitFrames } from '../../src/xml/frames';
import { readMarkup } from '../../src/xml/tokens';
import { expectApart, expectInside, property } from './property';
import { anyText, damaged, oneOf, place, snippetText, soup, value } from './texts';

const cuts = fc.array(place, { maxLength: 40, size: 'max' });

/** The frames of a stream that arrives in pieces, and the fault that ended it. */
function received(stream: Buffer, at: number[]) {
  const ends = [...at.map((cut) => cut % (stream.length + 1)).sort((a, b) => a - b), stream.length, stream.length];
  const splitter = new FrameSplitter(1000);
  const frames: Buffer[] = [];
  try {
    ends.forEach((end, index) => frames.push(...splitter.push(stream.subarray(ends[index - 1] ?? 0, end))));
    return { frames: frames.map(String), pending: splitter.pendingBytes };
  } catch (error) {
    if (!(error instanceof FramingError)) throw error;
    return { frames: frames.map(String), fault: error.message };
  }
}

const bodies = fc.array(fc.string({ unit: 'grapheme', minLength: 1 }));

property('any split of a stream gives the frames that were sent', 50, fc.tuple(bodies, cuts), ([sent, at]) => {
  expect(received(Buffer.concat(sent.map(encodeFrame)), at)).toEqual({ frames: sent, pending: 0 });
});

const chunk = fc.oneof(fc.string().map(encodeFrame), fc.uint8Array(), fc.constant(Buffer.from([0, 0, 0])));

property(
  'any split of any bytes gives the same frames and fault',
  100,
  fc.tuple(fc.array(chunk), cuts),
  ([all, at]) => {
    expect(received(Buffer.concat(all), at)).toEqual(received(Buffer.concat(all), []));
  },
);

property('tokens lie inside the text, apart, and start at a bracket', 100, anyText, (text) => {
  const tokens = [];
  const keep = (token) => void tokens.push(token);
  readMarkup(text, { hasStopped: false, tag: keep, section: (_kind, span) => keep(span) });
  expectInside(text, tokens);
  expectApart(tokens);
  expect(tokens.filter(({ start }) => text[start] !== '<')).toEqual([]);
});

property('the frames of any script follow each other without a gap', 100, anyText, (text) => {
  const frames = splitFrames(text, 'script');
  const joined = frames.map((frame) => frame.text).join('');
  expectInside(text, frames);
  expect(text.slice(0, joined.length)).toBe(joined);
  expect(text.slice(joined.length).replace(/<!--[^]*?-->/g, '')).toMatch(/^\s*$/);
});

const between = oneOf(['', '\n', '\r\n\r\n', '<!-- </epp> <epp> -->', '<?epp set name="a" value="</epp>"?>']);

property('a script splits into the frames it was made of', 50, fc.array(fc.tuple(between, snippetText)), (parts) => {
  const written = parts.map(([lead, frame]) => lead + frame.trim());
  expect(splitFrames(written.join(''), 'script').map(({ text }) => text)).toEqual(written);
});

const directiveOf = (values: string[], quote = '"') =>
  `<?epp set${values.map((text, index) => ` a${index}=${quote}${escapeXml(text)}${quote}`).join('')}?>`;

property('a directive gives back its arguments', 100, fc.tuple(fc.array(value), oneOf(['"', "'"])), ([all, quote]) => {
  const [directive] = readDirectives(directiveOf(all, quote));
  expect([directive.arguments.map((argument) => argument.value), directive.unreadable]).toEqual([all, undefined]);
});

property(
  'the parts of a damaged directive lie inside it',
  100,
  damaged(fc.array(value).map((all) => directiveOf(all))),
  (text) => {
    for (const { start, end, nameSpan, unreadable, arguments: all } of readDirectives(text)) {
      const parts = [nameSpan, ...all.flatMap((one) => [one.nameSpan, one.valueSpan]), unreadable ?? []].flat();
      expect(parts.filter((part) => part.start < start || part.end > end)).toEqual([]);
      expectApart(parts);
    }
  },
);

const STAMP = '2030-03-05 10:00:01,250';
const LOGGERS: ((frame: string) => string)[] = [
  (frame) => frame,
  (frame) => `${STAMP} DEBUG [main] sent: ${frame}`,
  (frame) => frame.replace(/^/gm, 'C: '),
  (frame) => frame.replace(/^/gm, `${STAMP} DEBUG [worker-1] `),
  (frame) => JSON.stringify({ time: STAMP, xml: frame }),
  (frame) => JSON.stringify({ xml: frame }).replaceAll('<', '\\u003c'),
  (frame) => `${STAMP} body=${frame.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')}`,
];
const logged = fc.tuple(oneOf(LOGGERS), fc.array(snippetText, { minLength: 1, maxLength: 3 }));
const log = logged.map(([write, frames]) => frames.map((frame) => write(frame.trim())).join('\n'));
const fromRoot = (frame = '') => frame.slice(frame.indexOf('<epp')).trim();

property('a log gives back the frames that were written to it', 50, logged, ([write, frames]) => {
  const read = readLog(frames.map((frame) => write(frame.trim())).join('\n'));
  expect(read.map(({ request }) => fromRoot(request?.text))).toEqual(frames.map(fromRoot));
});

const LOG_PIECES = [
  '<epp ',
  '</epp>',
  '<?xml ',
  '&lt;epp ',
  '\\u003cepp ',
  '\\',
  '"',
  '\n',
  '{"a":"',
  '"}',
  'C: ',
  '(',
  STAMP,
];
const logSoup = fc.array(fc.oneof(oneOf(LOG_PIECES), oneOf(LOG_PIECES), soup, log)).map((pieces) => pieces.join(''));

property(
  'every exchange of a damaged log has a frame on one of its lines',
  50,
  fc.oneof(damaged(log, 6), logSoup),
  (text) => {
    const lastLine = text.split(/\r\n?|\n/).length;
    for (const { request, response } of readLog(text)) {
      const line = (request ?? response)?.line ?? 0;
      expect(line >= 1 && line <= lastLine).toBe(true);
    }
  },
);
