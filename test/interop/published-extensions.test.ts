import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { grammarIn, objectCommand } from '../support/checking';
import { accepted, labelsAt } from '../support/completion';

const IETF = resolve('../shared/registries/ietf');
const settings = {
  schemas: ['fee-1.0', 'launch-1.0', 'allocationToken-1.0'].map((name) => resolve(IETF, 'xsd', `${name}.xsd`)),
};
const checking = (extension: string) =>
  objectCommand('ietf', 'domain:check', '<domain:name>a.com</domain:name>', extension);

it('checks other people’s fee and launch frames by the published schemas', () => {
  const frames = readdirSync(resolve(IETF, 'frames')).map((name) =>
    readFileSync(resolve(IETF, 'frames', name), 'utf8'),
  );
  const using = frames.filter((text) =>
    /<\w+:\w+\s+xmlns:\w+="urn:ietf:params:xml:ns:(?:epp:fee|launch)-1\.0"/.test(text),
  );
  const unknown = (text: string, more = {}) =>
    grammarIn(text, 'ietf', more).some(({ message }) => /no schema for `\S*(fee|launch)-1\.0`|\.xsd/.test(message));
  expect(using.filter((text) => unknown(text)).length).toBeGreaterThan(5);
  expect(using.filter((text) => unknown(text, settings))).toEqual([]);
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
