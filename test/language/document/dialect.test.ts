import { expect, it } from 'vitest';
import { readFrames } from '../../../src/language/document';
import type { CheckSettings } from '../../../src/language/document/check-settings';
import { command, dialect, findingsIn, frame, objectCommand } from '../../support/checking';

const checkOf = (id: string, name: string) => objectCommand(id, 'domain:check', `<domain:name>${name}</domain:name>`);
const choices = (text: string, settings: CheckSettings = {}) =>
  readFrames(text, 'script', settings).map(({ choice }) => `${choice.dialect.id} by ${choice.source}`);

it.each([
  [checkOf('nask-2.1', 'a.fi'), 'nask-2.1 by namespace'],
  [frame('nask-2.0', '<hello/>'), 'nask-2.0 by namespace'],
  [objectCommand('nask-1.0', 'future:check', ''), 'nask-1.0 by namespace'],
  [checkOf('fred', 'a.pl'), 'fred by namespace'],
  [
    command('ietf', '<login><svcs><objURI>http://www.nic.cz/xml/epp/domain-1.4</objURI></svcs></login>'),
    'fred by content',
  ],
  [checkOf('ietf', 'A.FI'), 'ficora by content'],
  [command('ietf', '<check><balance/></check>'), 'ficora by content'],
  [checkOf('ietf', 'a.pl'), 'nask-1.0 by content'],
  [objectCommand('ietf', 'domain:create', '<domain:ns>ns.example</domain:ns>'), 'nask-1.0 by content'],
  [checkOf('ietf', 'a.com'), 'ietf by default'],
])('detects %s', (text, expected) => {
  expect(choices(text)).toEqual([expected]);
});

it('takes option, directive, glob, namespace, profile and content in that order', () => {
  const directive = '<?epp dialect name="nask-2.0"?>';
  const profile = { profile: 'p', profiles: [{ name: 'p', dialect: dialect('nask-1.0') }] };
  const configured = { ...profile, configured: { dialect: dialect('ietf'), glob: '**' } };
  const [fred, finnish] = [checkOf('fred', 'a.fi'), checkOf('ietf', 'a.fi')];
  expect(choices(directive + fred, { ...configured, dialect: dialect('nask-2.1') })).toEqual(['nask-2.1 by option']);
  expect(choices(directive + fred, configured)).toEqual(['nask-2.0 by directive']);
  expect(choices(fred, configured)).toEqual(['ietf by configuration']);
  expect(choices(fred, profile)).toEqual(['fred by namespace']);
  expect(choices(finnish, profile)).toEqual(['nask-1.0 by profile']);
  expect(choices(finnish, { profile: 'practice', profiles: [{ name: 'practice' }] })).toEqual(['ficora by content']);
});

it('keeps a directive in force from its frame on', () => {
  const text = checkOf('ietf', 'a.com');
  expect(choices(`${text}<?epp dialect name="ficora"?>${text}${text}`)).toEqual([
    'ietf by default',
    'ficora by directive',
    'ficora by directive',
  ]);
});

it('lets a poll follow the frames around it, but not a command about an object', () => {
  const text = command('ietf', '<poll op="req"/>') + checkOf('fred', 'a.cz') + checkOf('ietf', 'a.com');
  expect(choices(text)).toEqual(['fred by content', 'fred by namespace', 'ietf by default']);
});

it('underlines an unknown dialect in a directive', () => {
  expect(findingsIn(`<?epp dialect name="fikora"?>${frame('ietf', '<hello/>')}`)).toMatchObject([
    { at: 'fikora', severity: 'error', message: expect.stringContaining('Did you mean `ficora`?') },
  ]);
});

it('lets a command on a contact follow its neighbours, unless a standard domain stands nearer', () => {
  const contact = objectCommand('ietf', 'contact:info', '<contact:id>abc</contact:id>');
  const text = checkOf('ietf', 'a.fi') + contact + checkOf('ietf', 'a.com') + contact;
  expect(choices(text)).toEqual(['ficora by content', 'ficora by content', 'ietf by default', 'ietf by default']);
  expect(choices(checkOf('fred', 'a.cz') + contact)[1]).toBe('ietf by default');
});
