import { describe, expect, it } from 'vitest';
import { findDialect } from '../../src/dialects';
import { explain } from '../../src/explain/answer';
import { maskSecrets } from '../../src/secrets/masking';
import { checker, command, findingsIn, frame, objectCommand } from '../support/checking';
import { answer, fieldsOf, lostValues, read, tablesOf, titlesOf, xml } from './support';

const info = (name: string, more = '') =>
  xml('resData', xml('domain:infData', { name }, more, { clID: 'REG-A', exDate: '2031-05-06T23:30:00-05:00' }));

describe('any answer', () => {
  it('gives availability as a line and a table, with punycode decoded', () => {
    const cd = (name: string, avail: string) =>
      `<domain:cd><domain:name avail="${avail}">${name}</domain:name></domain:cd>`;
    const data = xml('domain:chkData', cd('xn--bcher-kva.example', 'true'), cd('taken.example', '0'));
    const explanation = read('ietf', answer('ietf', xml('resData', data)));
    expect(explanation.summary).toBe('xn--bcher-kva.example (bücher.example) is available; taken.example is not');
    expect(tablesOf(explanation)[0]?.rows[1]).toEqual(['taken.example', '', '0', 'No']);
    expect(titlesOf(explanation)).toEqual(['Get info on domain taken.example']);
  });

  it('explains a status, and keeps what the registry says of it', () => {
    const text = answer('ietf', info('a.example', '<domain:status s="clientHold">Unpaid</domain:status>'));
    const status = fieldsOf(read('ietf', text)).find(({ label }) => label === 'Status');
    expect(status?.value).toBe('clientHold');
    expect(status?.note).toMatch(/DNS.*The registry says: Unpaid$/);
  });

  it('reads by namespace, whatever the prefixes', () => {
    const text = answer('fred', info('a.cz'));
    const renamed = text.replaceAll('domain:', 'd:').replace('xmlns:domain', 'xmlns:d');
    expect(explain(renamed, { checker })).toEqual(read('fred', text));
  });

  it('shows unknown content, attributes and mixed text included', () => {
    const unknown = `<x:constructor xmlns:x="urn:x" x:mode="m-1">before<x:toString type="t-2" a="a-3">v-4</x:toString>after
      <x:row k="k-5"><x:n>n-6</x:n></x:row><x:row><x:o s="s-7">r-8</x:o></x:row></x:constructor>`;
    const text = answer(
      'ietf',
      `${info('a.example', unknown)}<extension odd="e-9">${unknown}</extension><stray>z-0</stray>`,
    );
    expect(lostValues(text, read('ietf', text))).toEqual([]);
    expect(lostValues(text, read('ietf', answer('ietf', '')))).toContain('k-5');
  });

  it('lists the services of a greeting', () => {
    const menu = xml('svcMenu', { objURI: 'urn:ietf:params:xml:ns:host-1.0' });
    const text = frame('ietf', xml('greeting', { svID: 'Test' }, menu, '<dcp><access><all/></access></dcp>'));
    const explanation = read('ietf', text);
    expect(explanation).toMatchObject({ kind: 'greeting', ok: true, summary: 'Greeting from Test; offers host' });
    expect(fieldsOf(explanation)).toContainEqual(expect.objectContaining({ label: 'Access', value: 'all' }));
  });

  it('reads a command', () => {
    const explanation = read('fred', objectCommand('fred', 'domain:delete', xml('domain:name', 'a.cz')));
    expect(explanation).toMatchObject({ kind: 'command', summary: 'domain:delete a.cz (makes a change)' });
    expect(fieldsOf(explanation)).toEqual([{ label: 'Name', value: 'a.cz' }]);
  });

  it('keeps the summary on one short line', () => {
    const text = answer('ietf', `<msgQ id="1" count="1"><msg>a\n\u202Eb${'c'.repeat(9000)}</msg></msgQ>`, 1301);
    expect(read('ietf', text).summary).toMatch(/^Poll message: a \\u\{202e\}bc{200,300}…$/);
  });

  it('makes one table of 10,000 rows', () => {
    const items = Array.from({ length: 10_000 }, (_, n) => xml('fred:item', `n${n}.cz`)).join('');
    const explanation = read('fred', answer('fred', xml('resData', xml('fred:resultsList', items))));
    expect(tablesOf(explanation)[0]?.rows).toHaveLength(10_000);
  });

  it('makes no table of records that have nothing in common', () => {
    const rows = Array.from({ length: 100 }, (_, n) => xml('row', { [`c${n}`]: `v${n}` })).join('');
    const text = answer('ietf', xml('resData', xml('list', rows)));
    expect(tablesOf(read('ietf', text))).toEqual([]);
    expect(lostValues(text, read('ietf', text))).toEqual([]);
  });
});

describe('a damaged answer', () => {
  const whole = answer('ietf', '', 2303);
  it.each([
    ['an undeclared prefix', whole.replace('Text', '<x:y>z</x:y>')],
    ['a form feed', whole.replace('Text', 'a\fb')],
    ['a raw <', whole.replace('Text', 'a < b')],
    ['a raw &', whole.replace('Text', 'a & b')],
    ['a trailing NUL', `${whole}\0`],
    ['a DOCTYPE', `<!DOCTYPE epp>${whole}`],
    ['no end', whole.slice(0, whole.indexOf('Text'))],
  ])('with %s gives its code, a warning and the raw text', (_, text) => {
    const explanation = read('ietf', text);
    expect(explanation).toMatchObject({ kind: 'response', code: 2303, warnings: [expect.any(String)] });
    expect(fieldsOf(explanation).at(-1)?.value).toBe(text);
  });

  it('that is no EPP is unreadable, and shown', () => {
    const explanation = read('ietf', '<html><h1>Bad gateway</h1></html>');
    expect(explanation).toMatchObject({ kind: 'unreadable', ok: false });
    expect(fieldsOf(explanation)[0]?.value).toBe('Bad gateway');
  });
});

describe('advice', () => {
  it('exists for every error code of the standard', () => {
    const runs = { 2000: 6, 2100: 7, 2200: 3, 2300: 9, 2400: 1, 2500: 3 };
    const codes = Object.entries(runs).flatMap(([first, length]) =>
      Array.from({ length }, (_, n) => Number(first) + n),
    );
    const advice = [...codes, 2999].map((code) => read('ietf', answer('ietf', '', code)).advice);
    expect(new Set(advice).size).toBe(codes.length + 1);
    expect(advice).not.toContain(undefined);
  });

  it('depends on the request, the dialect and the reason code', () => {
    expect(read('ietf', answer('ietf', '', 2303), command('ietf', '<poll op="ack" msgID="1"/>')).advice).toMatch(
      /Poll again/,
    );
    expect(read('fred', answer('fred', '', 2202)).advice).toMatch(/sendAuthInfo/);
    const reason = '<extValue><value><reasonCode xmlns="">9037</reasonCode></value><reason>x</reason></extValue>';
    expect(read('nask-2.1', answer('nask-2.1', '', 2305, reason)).advice).toMatch(/hosts under it/);
  });
});

describe('next steps', () => {
  it.each([
    ['ietf', 'a.example'],
    ['fred', 'a.cz'],
    ['ficora', 'esimerkki.fi'],
    ['nask-1.0', 'a.pl'],
    ['nask-2.0', 'a.pl'],
    ['nask-2.1', 'a.pl'],
  ])('in %s keep their dialect, and renew from the date as written', (id, name) => {
    const { nextSteps } = read(id, answer(id, `<msgQ id="a&amp;1" count="1"/>${info(name)}`, 1301));
    expect(nextSteps.map(({ frame }) => frame)).toEqual([
      expect.stringContaining('\n    <poll op="ack" msgID="a&amp;1"/>\n'),
      expect.stringContaining('<domain:curExpDate>2031-05-06</domain:curExpDate>'),
    ]);
    for (const step of nextSteps) {
      expect(checker.checkFile(step.frame, 'xml').frames[0]?.choice.dialect).toBe(findDialect(id));
      expect(findingsIn(step.frame).filter(({ severity }) => severity === 'error')).toEqual([]);
    }
  });

  it('do not pin a dialect that nothing pointed to', () => {
    const { nextSteps } = explain(answer('ietf', '<msgQ id="1" count="1"/>', 1301), { checker });
    expect(nextSteps[0]?.frame).not.toContain('<?epp');
  });

  it('never acknowledge a message that was not shown', () => {
    expect(titlesOf(read('ietf', answer('ietf', '<msgQ id="1" count="2"/>')))).toEqual(['Read the next message']);
    expect(titlesOf(read('ietf', answer('ietf', '<msgQ id="1" count="2"/>', 1500)))).toEqual([]);
  });

  it.each(['********', '{{password}}', '010190-900P'])('never carry %s', (id) => {
    const text = answer('ietf', `<msgQ id="${id}" count="1"/>`, 1301);
    expect([text, maskSecrets(text)].flatMap((each) => read('ietf', each).nextSteps)).toEqual([]);
  });

  it('offer info after a change or a refusal, but not after a delete', () => {
    const after = (verb: string, code: number) =>
      titlesOf(read('fred', answer('fred', '', code), objectCommand('fred', `nsset:${verb}`, xml('nsset:id', 'N1'))));
    expect([after('update', 1000), after('delete', 2305), after('delete', 1000)]).toEqual([
      ['Get info on nsset N1'],
      ['Get info on nsset N1'],
      [],
    ]);
  });
});
