import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { lostValues, read } from '../explain/support';
import { grammarIn, objectCommand } from '../support/checking';
import { accepted, labelsAt } from '../support/completion';

const IETF = resolve('../shared/registries/ietf');
const settings = {
  schemas: ['fee-1.0', 'launch-1.0', 'allocationToken-1.0'].map((name) => resolve(IETF, 'xsd', `${name}.xsd`)),
};
const checking = (extension: string) =>
  objectCommand('ietf', 'domain:check', '<domain:name>a.com</domain:name>', extension);

it('finds the same in other people’s fee and launch frames with the published schemas as with ours', () => {
  const frames = readdirSync(resolve(IETF, 'frames')).map((name) =>
    readFileSync(resolve(IETF, 'frames', name), 'utf8'),
  );
  const using = frames.filter((text) =>
    /<\w+:\w+\s+xmlns:\w+="urn:ietf:params:xml:ns:(?:epp:fee|launch)-1\.0"/.test(text),
  );
  const found = (text: string, more = {}) => grammarIn(text, 'ietf', more).map(({ code, at }) => [code, at]);
  expect(using.length).toBeGreaterThan(5);
  expect(using.map((text) => found(text, settings))).toEqual(using.map((text) => found(text)));
});

it('completes and corrects them', () => {
  expect(labelsAt('ietf', checking('<¦'), settings).sort()).toEqual([
    'allocationToken:allocationToken',
    'fee:check',
    'launch:check',
  ]);
  expect(labelsAt('ietf', checking('').replace(/<domain:check.*check>(?=<\/check>)/, '¦'), settings)).not.toContain(
    'launch:check',
  );
  const text = accepted('ietf', checking('<¦'), 'fee:check', settings).replace('$1', 'creat').replace(/\$\d/g, '');
  expect(grammarIn(text, 'ietf', settings)).toMatchObject([
    { at: 'creat', message: expect.stringContaining('Did you mean `create`?') },
  ]);
});

it.each(readdirSync(resolve(IETF, 'extension-frames')).filter((name) => name.endsWith('.response.xml')))(
  'shows every value of %s',
  (name) => {
    const text = readFileSync(resolve(IETF, 'extension-frames', name), 'utf8');
    expect(lostValues(text, read('ietf', text))).toEqual([]);
  },
);
