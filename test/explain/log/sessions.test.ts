import { describe, expect, test } from 'vitest';
import { LogReader, readLog } from '../../../src/explain/log';
import { checkLogged } from '../../../src/explain/log/findings';
import { checker, objectCommand } from '../../support/checking';
import { command, domain, epp, GREETING, login, reply } from '../../support/frames';

const withId = (frame: string, id: string) =>
  frame.replace(/<clTRID>.*<\/clTRID>/, '').replace('</command>', `<clTRID>${id}</clTRID></command>`);
const answer = (code: number, id = '', more = '') =>
  reply(code, 'Said', more).replace(
    '<trID/>',
    `<trID>${id && `<clTRID>${id}</clTRID>`}<svTRID>SV-${id}</svTRID></trID>`,
  );
const indented = (frame: string) => frame.replaceAll('><', '>\n  <');
const shape = (log: string) =>
  readLog(log)
    .map(({ request, response }) => `${request ? 'C' : ''}${response ? 'S' : ''}`)
    .join(' ');
const notes = (...frames: string[]) =>
  readLog(frames.join('\n')).flatMap((exchange) => exchange.notes.map(({ code }) => code));
const [RENEW, RENEWED] = [withId(domain('renew'), 'r-1'), answer(1000, 'r-1')];

describe('other people’s logs', () => {
  test('a prefix with angle brackets in it is found by its repeating', () => {
    const lines = indented(RENEW)
      .split('\n')
      .map((line, index) => `09:00:${10 + index} <wire> <Thread 1> out ${line}`);
    lines.splice(2, 0, '09:00:11 <pool> <Thread 1> 3 connections idle');
    expect(readLog(lines.join('\n'))[0].request?.text).toBe(indented(RENEW));
  });

  test.each([
    ['a request as built and as sent', `made ${indented(RENEW)}\nwrote ${RENEW}\n${RENEWED}`, 'CS'],
    ['an answer as read and as parsed', `${RENEW}\nread ${RENEWED}\nparsed ${indented(RENEWED)}`, 'CS'],
    ['a retry by the same statement', `wrote ${RENEW}\nwrote ${RENEW}\n${RENEWED}`, 'C CS'],
    ['a retry that says so', `wrote ${RENEW}\nretrying ${RENEW}\n${RENEWED}`, 'C CS'],
    ['a later retry', `2030-01-01 09:00:00 made ${RENEW}\n2030-01-01 09:00:30 wrote ${RENEW}\n${RENEWED}`, 'C CS'],
  ])('%s', (_title, log, exchanges) => {
    expect(shape(log)).toBe(exchanges);
  });

  test.each([
    ['20300101T090000Z out', Date.UTC(2030, 0, 1, 9)],
    ['--- 2030-01-01T09:00:00Z ---\n', Date.UTC(2030, 0, 1, 9)],
    ['Paid until: 2030-01-01T09:00:00Z\nout:\n', undefined],
    ['the domain expires 2030-01-01T09:00:00Z\n', undefined],
  ])('the time in %j', (lead, at) => {
    expect(readLog(`${lead} ${RENEW}`)[0].request?.at).toBe(at);
  });

  test('a logger’s indentation of an empty element is no finding', () => {
    const [exchange] = readLog(command('<poll op="req">\n  </poll>'));
    expect(checkLogged(exchange, checker).request).toEqual([]);
  });

  test('each session has its own dialect, and without one each exchange', () => {
    const contact = objectCommand('ietf', 'contact:info', '<contact:id>C1000</contact:id>');
    const dialects = (...lines: string[]) => readLog(lines.join('\n')).map(({ dialect }) => dialect.id);
    const finnish = GREETING.replace('Example', 'Ficora');
    expect(dialects(`[a] ${finnish}`, `[b] ${GREETING}`, `[a] ${contact}`, `[b] ${domain('info', 'a.fi')}`)).toEqual([
      'ficora',
      'ietf',
      'ficora',
      'ietf',
    ]);
    expect(dialects(domain('info', 'a.fi'), domain('info', 'a.com'))).toEqual(['ficora', 'ietf']);
  });
});

describe('a session as a whole', () => {
  const message = answer(1301, '', '<msgQ count="1" id="77"/>');
  const host = objectCommand('ietf', 'host:info', '<host:name>ns.example</host:name>');

  test.each([
    [
      'repeated-change',
      [RENEW, `again ${RENEW}`, RENEWED],
      [RENEW, withId(domain('info'), 'i-1'), answer(1000, 'i-1'), withId(RENEW, 'r-2'), answer(1000, 'r-2')],
    ],
    ['reused-cltrid', [RENEW, RENEWED, withId(domain('info'), 'r-1'), RENEWED], [RENEW, RENEWED]],
    [
      'not-acknowledged',
      [command('<poll op="req"/>'), message],
      [command('<poll op="req"/>'), message, command('<poll op="ack" msgID="77"/>'), answer(1000)],
    ],
    ['before-login', [GREETING, RENEW, answer(2002, 'r-1')], [RENEW, answer(2002, 'r-1')]],
    [
      'not-offered',
      [GREETING, login('REG-A', 'secret-1'), answer(2307)],
      [GREETING, login('REG-A', 'secret-1'), answer(1000)],
    ],
    [
      'not-in-login',
      [login('REG-A', 'secret-1'), answer(1000), host, answer(2307)],
      [login('REG-A', 'secret-1'), answer(1000), host, answer(1000)],
    ],
  ])('%s', (code, wrong, right) => {
    expect([notes(...wrong), notes(...right)]).toEqual([[`session/${code}`], []]);
  });
});

test.each([200, 1000, 3000])('a log that is read in windows of %i characters gives what it gives whole', (window) => {
  const exchanges = Array.from({ length: 40 }, (_, number) => {
    const [request, response] = [
      withId(domain('info', `n${number}.example`), `t-${number}`),
      answer(1000, `t-${number}`),
    ];
    const late = number % 7 === 1 ? answer(1000, `t-${number - 1}`) : '';
    return `2030-01-01 09:00:${10 + number} out ${indented(request)}\n${late}\n2030-01-01 09:01:${10 + number} in ${number % 7 === 0 ? epp('') : response}\n`;
  });
  const log = exchanges.join('').replaceAll(epp(''), 'nothing');
  const reader = new LogReader(window);
  const read = [...log.match(/[^]{1,97}/g)!.flatMap((piece) => reader.push(piece)), ...reader.end()];
  const facts = (all) => all.map(({ request, response }) => [request, response]);
  expect(facts(read)).toEqual(facts(readLog(log)));
  expect(read).toHaveLength(40);
});
