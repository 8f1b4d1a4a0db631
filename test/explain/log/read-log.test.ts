import { describe, expect, test } from 'vitest';
import { readLog } from '../../../src/explain/log';
import { transcriptOf } from '../../../src/explain/transcript';
import { escapeXml } from '../../../src/xml/escape';
import { answer, frame, GREETING, HELLO, info } from './frames';

const json = JSON.stringify;
const STAMP = '2024-03-05 10:00:01,250';
const eachLine = (xml: string, write: (line: string, index: number) => string) => xml.split('\n').map(write).join('\n');
const literal = (xml: string) => json(xml).slice(1, -1);
const bytes = (xml: string, write: (byte: number) => string) =>
  xml.replace(/[^\0-\x7f]/gu, (letter) => [...Buffer.from(letter)].map(write).join(''));
const python = (xml: string) => bytes(literal(xml).replaceAll('\\"', '"'), (byte) => `\\x${byte.toString(16)}`);
const texts = (log: string) => readLog(log).map(({ request, response }) => [request?.text, response?.text]);

const LOGGERS: Record<string, (xml: string, mark: string) => string> = {
  bare: (xml) => xml,
  'a prefix before the frame': (xml, mark) => `${STAMP} DEBUG [main] epp.Client - ${mark}: ${xml}`,
  'a mark on each line': (xml, mark) => eachLine(xml, (line) => `${mark}: ${line}`),
  'arrows on each line': (xml, mark) => eachLine(xml, (line) => `${mark === 'C' ? '>>>' : '<<<'} ${line}`),
  'a time on each line': (xml, mark) =>
    eachLine(xml, (line, at) => `Tue Mar  5 10:00:${10 + at} 2024 (812): ${mark}: ${line}`),
  'a longer first prefix': (xml) => eachLine(xml, (line, at) => `${STAMP} DEBUG ${at ? '' : 'frame: '}${line}`),
  'other lines in between': (xml) =>
    eachLine(xml, (line, at) => `${at === 3 ? `${STAMP} INFO tick\n` : ''}${STAMP} DEBUG ${line}`),
  colours: (xml, mark) => eachLine(xml, (line) => `\x1b[32m${mark}:\x1b[0m ${line}\x1b[0m`),
  'raw length bytes': (xml) => `\0\0\x01<${xml}`,
  'a length byte that is a quote': (xml) => `\0\0\x01"${xml}`,
  'HTTP headers': (xml) => `POST / HTTP/1.1\r\nCookie: JSESSIONID=1\r\n\r\n${xml}\r\n`,
  'JSON lines': (xml) => json({ level: 'debug', xml }),
  'pretty JSON': (xml) => json({ xml }, undefined, 2),
  'JSON twice': (xml) => json({ message: json({ xml }) }),
  'JSON as Go writes it': (xml) => json({ xml }).replace(/[<>&]/g, (sign) => `\\u00${sign.charCodeAt(0).toString(16)}`),
  'JSON as PHP writes it': (xml) => json({ xml }).replaceAll('/', '\\/'),
  'a JSON record for each line': (xml) => eachLine(xml, (line) => json({ log: `${line}\n`, stream: 'stdout' })),
  'Python bytes': (xml) => `send: b'\\x00\\x00\\x01\\xa5${python(xml)}'`,
  'Python, wrapped': (xml) =>
    `(b'${xml
      .split(/(?<=\n)/)
      .map(python)
      .join("'\n b'")}')`,
  Ruby: (xml) => `<- "${bytes(literal(xml), (byte) => `\\x${byte.toString(16).toUpperCase()}`)}"`,
  Perl: (xml) =>
    `$VAR1 = "${literal(xml).replace(/[^\0-\x7f]/g, (letter) => `\\x{${letter.charCodeAt(0).toString(16)}}`)}";`,
  strace: (xml) => `write(3, "\\0\\0\\1\\245${bytes(literal(xml), (byte) => `\\${byte.toString(8)}`)}", 421)`,
  'escaped XML': (xml) => `<entry>${escapeXml(xml)}</entry>`,
  CDATA: (xml) => `<entry><![CDATA[${xml}]]></entry>`,
  CSV: (xml) => `7,"${xml.replaceAll('"', '""')}"`,
  syslog: (xml) => `Mar  5 10:00:01 host epp[7]: ${xml.replaceAll('\n', '#012')}`,
};

describe.each(Object.entries(LOGGERS))('%s', (_name, write) => {
  test.each([
    ['indented', (xml: string) => xml],
    ['on one line', (xml: string) => xml.replace(/\n */g, '')],
    ['without a declaration', (xml: string) => xml.slice(xml.indexOf('\n') + 1)],
  ])('gives back frames that are %s', (_form, form) => {
    const [request, response] = [form(info('A-1')), form(answer('A-1'))];
    expect(texts(`started\n${write(request, 'C')}\n${write(response, 'S')}\ndone\n`)).toEqual([[request, response]]);
  });
});

describe('finding frames', () => {
  test('reads any root prefix', () => {
    const hello = '<e:epp xmlns:e="urn:ietf:params:xml:ns:epp-1.0"><e:hello/></e:epp>';
    expect(texts(`C: ${hello}`)).toEqual([[hello, undefined]]);
  });

  test('keeps the lines of a message, and a frame that an answer quotes', () => {
    for (const message of ['one\ntwo', escapeXml(HELLO), `<![CDATA[${HELLO}]]>`]) {
      const response = answer('A-1', 2001, message);
      expect(texts(`${STAMP} S: ${response}`)).toEqual([[undefined, response]]);
    }
  });

  test('passes over a mention of the root', () => {
    expect(readLog('ERROR expected <epp> here')).toEqual([]);
  });

  test.each(['a prefix before the frame', 'a mark on each line', 'JSON lines'])('survives a cut frame: %s', (name) => {
    const write = LOGGERS[name]!;
    const cut = info('A-1').slice(0, 200);
    const log = [write(cut, 'C'), `${STAMP} INFO waiting`, write(answer('A-1'), 'S')].join('\n');
    expect(readLog(log)).toMatchObject([
      { request: { text: cut, truncated: true }, response: { text: answer('A-1') } },
    ]);
  });

  test.each([
    [`2024-03-05T10:00:01.250Z ${HELLO}`, Date.UTC(2024, 2, 5, 10, 0, 1, 250)],
    [`[05/Mar/2024:12:00:01 +0200] sent\n${HELLO}`, Date.UTC(2024, 2, 5, 10, 0, 1)],
    [`${STAMP} ${HELLO}`, new Date(2024, 2, 5, 10, 0, 1, 250).getTime()],
    [`05.03.2024 10:00:01 ${HELLO}`, new Date(2024, 2, 5, 10, 0, 1).getTime()],
    [json({ xml: HELLO, ts: 1709632801.25 }, undefined, 2), 1709632801250],
    [`03/05/2024 10:00:01 ${HELLO}`, undefined],
  ])('reads the time, case %#', (log, at) => {
    const request = readLog(log)[0]?.request;
    expect(request?.time).toBeDefined();
    expect(request?.at).toBe(at);
  });
});

describe('pairing', () => {
  const [a, b, c] = ['a', 'b', 'c'].map((name) => info('', `${name}.example`));
  const [first, second] = [answer('', 1000), answer('', 2303)];

  test('follows clTRID across interleaved sessions', () => {
    expect(
      texts([GREETING, info('A-1'), info('B-1'), answer('B-1'), HELLO, answer('A-1'), GREETING].join('\n')),
    ).toEqual([
      [undefined, GREETING],
      [info('A-1'), answer('A-1')],
      [info('B-1'), answer('B-1')],
      [HELLO, GREETING],
    ]);
  });

  test('goes by order without one', () => {
    expect(texts([a, b, first, second].join('\n'))).toEqual([
      [a, first],
      [b, second],
    ]);
  });

  test('is not shifted by a lost answer', () => {
    expect(texts([a, b, first, c, second].join('\n'))).toEqual([
      [a, undefined],
      [b, first],
      [c, second],
    ]);
  });

  test('goes by thread before order', () => {
    expect(texts(`[t1] ${a}\n[t2] ${b}\n[t2] ${first}\n[t1] ${second}`)).toEqual([
      [a, second],
      [b, first],
    ]);
  });

  test('untangles sessions whose lines alternate', () => {
    const [left, right] = [a!.split('\n'), b!.split('\n')];
    const log = left.map((line, at) => `[t1] C: ${line}\n[t2] C: ${right[at]}`).join('\n');
    expect(readLog(log)).toMatchObject([{ request: { text: a, line: 1 } }, { request: { text: b, line: 2 } }]);
  });

  test('gives an answer without clTRID to the request that has no other', () => {
    expect(texts([info('A-1'), info('B-1'), first, answer('A-1')].join('\n'))[1]).toEqual([info('B-1'), first]);
  });

  test('never pairs different transactions', () => {
    expect(readLog(info('A-1') + answer('B-1'))).toHaveLength(2);
  });
});

test('a frame that names no object follows the exchange before it', () => {
  const log = [info('A-1', 'esimerkki.fi'), answer('A-1'), frame('<command><logout/></command>')].join('\n');
  expect(readLog(log).map(({ dialect }) => dialect.id)).toEqual(['ficora', 'ficora']);
});

describe('a transcript', () => {
  const transcript = transcriptOf([
    {
      registry: 'Example',
      url: 'tls://epp.example:700',
      clientId: 'REG-A',
      label: 'info\nexample.com',
      startedAt: Date.UTC(2024, 2, 5, 10),
      ms: 40,
      request: info('A-1', 'example.com', 'hunter2'),
      response: answer('A-1', 2202, 'hunter2 is wrong\x1b[2J'),
    },
    { registry: 'Example', label: 'hello', request: HELLO, failure: 'The connection ended.' },
  ]);

  test('names what a support desk asks for, and no secret', () => {
    for (const fact of [
      '1. info example.com',
      'REG-A',
      'epp.example:700',
      'clTRID:   A-1',
      'svTRID:   SV-2202',
      'connection ended',
    ])
      expect(transcript).toContain(fact);
    expect(transcript).not.toContain('hunter2');
    expect(transcript).not.toContain('\x1b');
  });

  test('is read back as a log', () => {
    expect(readLog(transcript)).toMatchObject([
      { request: { time: '2024-03-05T10:00:00.000Z' }, response: { at: Date.UTC(2024, 2, 5, 10, 0, 0, 40) } },
      { request: { text: HELLO }, response: undefined },
    ]);
  });
});
