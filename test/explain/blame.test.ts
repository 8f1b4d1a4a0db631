import { expect, it } from 'vitest';
import { blame } from '../../src/explain/blame';
import { parseXml } from '../../src/xml/parse';
import { dialect, objectCommand } from '../support/checking';
import { answer, xml } from './support';

const quoting = (value: string, reason = 'Refused') => xml('extValue', { value, reason });

function blamed(id: string, content: string, detail: string, code = 2306) {
  const request = objectCommand(id, 'domain:create', content);
  return blame(parseXml(request).root!, answer(id, '', code, detail), dialect(id)).map((finding) => ({
    ...finding,
    text: request.slice(finding.span.start, finding.span.end),
  }));
}

const people = xml('domain:registrant', 'C1') + xml('domain:admin', 'C1') + xml('domain:admin', 'C2');

it('underlines the one element that has the quoted name and value', () => {
  expect(blamed('fred', people, quoting('<admin>c2</admin>'))).toMatchObject([
    { text: 'C2', code: 'registry/2306', message: expect.stringMatching(/policy\. Refused$/) },
  ]);
  expect(blamed('fred', people, quoting('<admin>C1</admin>'))).toHaveLength(1);
});

it('finds a value that is quoted under another name, or bare', () => {
  const servers = xml('domain:ns', 'a.b.pl') + xml('domain:ns', 'c.d.pl');
  expect(blamed('nask-2.1', servers, '<value><name xmlns="host">c.d.pl</name></value>')).toMatchObject([
    { text: 'c.d.pl' },
  ]);
  expect(blamed('nask-2.1', servers, '<value>a.b.pl</value>')).toMatchObject([{ text: 'a.b.pl' }]);
});

it('finds a value that was a variable', () => {
  expect(blamed('fred', xml('domain:name', '{{name}}'), quoting('<name>a.cz</name>'))).toMatchObject([
    { text: '{{name}}' },
  ]);
});

it('goes by a reason code where nothing is quoted', () => {
  const detail = quoting('<reasonCode xmlns="">9017</reasonCode>');
  expect(blamed('nask-2.1', xml('domain:name', 'a.com'), detail)).toMatchObject([
    { text: 'a.com', message: expect.stringContaining('does not run this zone') },
  ]);
});

it('does not repeat a secret that the registry echoes', () => {
  const key = xml('domain:authInfo', { pw: 'Hidden-key-1' });
  const findings = blamed('ietf', key, quoting('<pw>Hidden-key-1</pw>', 'Hidden-key-1 is weak'));
  expect(findings).toMatchObject([{ text: 'Hidden-key-1', message: expect.stringMatching(/\*{8} is weak$/) }]);
});

it('underlines nothing on a guess, or after a success', () => {
  expect(blamed('fred', people, quoting('<admin>C9</admin>'))).toEqual([]);
  expect(blamed('ietf', xml('domain:name', 'a.example'), quoting('<name>ns.a.example</name>'))).toEqual([]);
  expect(blamed('fred', people, quoting('<admin>C2</admin>'), 1000)).toEqual([]);
});
