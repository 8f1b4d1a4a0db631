import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import shape from '../../schemas/epp.config.schema.json';
import { editsToAddProfile } from '../../src/config/edit';
import { parseConfig } from '../../src/config/parse';
import { checkSettingsFor } from '../../src/config/settings-for-file';
import { DIALECTS } from '../../src/dialects';
import { applyEdits } from '../../src/text/finding';

const FOLDER = resolve('project');
const parse = (text: string) => parseConfig(text, 'epp.config.json', FOLDER);
const withProfile = (more: object, name = 'p') =>
  JSON.stringify(
    { profiles: { [name]: { dialect: 'fred', url: 'tls://epp.example', clientId: 'A', ...more } } },
    undefined,
    1,
  );

it('takes a profile for production unless it says otherwise, with paths relative to the file', () => {
  expect(parse(withProfile({ tls: { cert: 'keys\\a.pem' } })).profiles).toMatchObject([
    { name: 'p', production: true, timeoutSeconds: 60, tls: { cert: resolve(FOLDER, 'keys', 'a.pem') } },
  ]);
  expect(parse(withProfile({ production: false })).profiles[0].production).toBe(false);
});

it('reads comments and trailing commas', () => {
  expect(parse('// ours\n{ "defaultProfile": "x", /* end */ }').defaultProfile).toBe('x');
});

it.each([
  [withProfile({ prodution: false }), /line 7: `prodution` is not a key of `p`\. Did you mean `production`\?/],
  [withProfile({ production: 'false' }), /line 7: `production` must be true or false/],
  [withProfile({ dialect: 'frd' }), /line 4: .*Did you mean `fred`\?/],
  [withProfile({ clientId: undefined }), /line 3: `p` needs `clientId`/],
  [withProfile({ url: 'epp.example:700' }), /line 5: .*tls:\/\//],
  [withProfile({ url: 'tcp://epp.example:700' }), /line 5: .*not encrypted/],
  [withProfile({ url: 'tcp://127.0.0.1.example:700' }), /not encrypted/],
  [withProfile({ password: 'hunter2' }), /^(?!.*hunter2).*`passwordEnv`/],
  [withProfile({}, 'practice'), /built-in/],
  ['{\n"rules": {}\n"schemas": []}', /line 3: A comma is missing/],
])('names a mistake with its line: %#', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

it('gives a file the dialect of the first glob that it matches', () => {
  const config = parse('{ "dialects": { "fi/**": "ficora", "*.xml": "fred" } }');
  const dialectOf = (...path: string[]) => checkSettingsFor(resolve(FOLDER, ...path), config).configured?.dialect.id;
  expect([dialectOf('fi', 'a', 'b.xml'), dialectOf('cz', 'b.xml'), dialectOf('b.eppx')]).toEqual([
    'ficora',
    'fred',
    undefined,
  ]);
});

it('lists every dialect in its JSON schema', () => {
  const ids = DIALECTS.map(({ id }) => id).sort();
  expect(shape.properties.dialects.additionalProperties.enum.toSorted()).toEqual(ids);
  expect(shape.properties.profiles.additionalProperties.properties.dialect.enum.toSorted()).toEqual(ids);
});

it.each(['', '// ours\n{\n\t"profiles": {\n\t\t// none yet\n\t},\n}\n'])(
  'adds a profile to %j, and keeps its comments',
  (text) => {
    const edited = applyEdits(
      text,
      editsToAddProfile(text, 'p', { dialect: 'fred', url: 'tls://epp.example', clientId: 'A' }),
    );
    expect(parse(edited)).toMatchObject({ profiles: [{ name: 'p' }], defaultProfile: undefined });
    expect(edited.match(/\/\/ \w+/g)).toEqual(text.match(/\/\/ \w+/g));
  },
);

it('warns of an entry under `rules` that has no effect', () => {
  const rules = { 'rule/host-name': 'off', 'rule/hostname': 'off', 'host-name': 'off', 'xml/doctype': 'off' };
  expect(parse(JSON.stringify({ rules }, undefined, 1)).warnings).toEqual([
    expect.stringMatching(/line 4: There is no rule `rule\/hostname`.*Did you mean `rule\/host-name`/),
    expect.stringMatching(/line 5: .*Did you mean `rule\/host-name`/),
    expect.stringMatching(/line 6: `xml\/doctype` cannot be turned off/),
  ]);
});
