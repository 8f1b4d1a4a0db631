import { expect, test } from 'vitest';
import { editsToRemoveProfile } from '../../src/config/edit';
import { projectOf } from '../../src/config/project';
import { urlFromTyped } from '../../src/config/typed-address';
import { applyEdits } from '../../src/text/finding';
import { dialect, objectCommand } from '../support/checking';
import { command } from '../support/frames';

const account = { url: 'tls://epp.example', clientId: 'REG-A' };
const profiles = { cz: { ...account, dialect: 'fred' }, fi: { ...account, dialect: 'ficora' } };
const info = (id: string, name: string) => objectCommand(id, 'domain:info', `<domain:name>${name}</domain:name>`);
const poll = command('<poll op="req"/>');

test.each([
  ['a FRED frame', info('fred', 'a.cz'), { fred: 'cz' }, 'cz'],
  ['a Ficora frame', info('ficora', 'a.fi'), { fred: 'cz' }, 'practice'],
  ['a Ficora frame with a choice of its own', info('ficora', 'a.fi'), { fred: 'cz', ficora: 'fi' }, 'fi'],
  ['a poll', poll, { fred: 'cz', ficora: 'fi' }, 'cz'],
  ['a poll among Ficora’s frames', poll + info('ficora', 'a.fi'), { fred: 'cz', ficora: 'fi' }, 'fi'],
])('with a FRED profile chosen last, %s goes to its own', (_title, text, remembered, profile) => {
  const choices = { folder: '/', profiles, activeProfiles: { '': 'cz' }, registryProfiles: { '': remembered } };
  expect(projectOf(undefined, choices, { text, kind: 'script' }).settings.profile).toBe(profile);
});

test('a removed profile takes the default with it, and leaves the comments', () => {
  const text = `// ours\n${JSON.stringify({ defaultProfile: 'cz', profiles }, null, 2)}`;
  const [comment, ...json] = applyEdits(text, editsToRemoveProfile(text, 'cz')).split('\n');
  expect([comment, JSON.parse(json.join(''))]).toEqual(['// ours', { profiles: { fi: profiles.fi } }]);
});

test.each([
  ['fred', 'epp.example:701', 'tls://epp.example:701'],
  ['fred', 'epp.example', 'tls://epp.example:700'],
  ['nask-2.1', 'epp.example/epp', 'https://epp.example/epp'],
  ['fred', 'tcp://127.0.0.1:7', 'tcp://127.0.0.1:7'],
])('for %s, the typed address %s', (id, typed, url) => {
  expect(urlFromTyped(typed, dialect(id))).toBe(url);
});
