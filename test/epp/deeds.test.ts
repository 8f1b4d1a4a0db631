import fc from 'fast-check';
import { expect, test } from 'vitest';
import { deedOf } from '../../src/epp/deeds';
import { effectOf } from '../../src/epp/effects';
import { maskSecrets } from '../../src/secrets/masking';
import { parseXml } from '../../src/xml/parse';
import { toWire } from '../../src/xml/wire';
import { property } from '../properties/property';
import { place, snippet } from '../properties/texts';
import { command, dialect, objectCommand } from '../support/checking';

const told = (id: string, text: string) => deedOf(parseXml(text), dialect(id)).text;
const prefixed = (prefix: string, body: string) => body.replace(/<(\/?)/g, `<$1${prefix}:`);
const domain = (id: string, verb: string, body = '', extension = '') =>
  objectCommand(id, `domain:${verb}`, prefixed('domain', `<name>a.example</name>${body}`), extension);
const deletion = (body: string) => prefixed('domain-ext', `<delete>${body}</delete>`);
const secDns = (body: string) => prefixed('secDNS', `<update>${body}</update>`);
const DS = '<dsData><keyTag>7</keyTag></dsData>';

test.each([
  ['nask-2.1', 'create', '<period unit="y">10</period>', '', 'register for 10 years'],
  [
    'fred',
    'create',
    '<period unit="m">1</period><registrant>H</registrant>',
    '',
    'register for 1 month; with holder H',
  ],
  ['nask-2.0', 'create', '', prefixed('extdom', '<create><book/></create>'), 'reserve'],
  [
    'nask-2.1',
    'renew',
    '<period unit="y">1</period>',
    prefixed('extdom', '<renew><reactivate/></renew>'),
    'restore and renew for 1 year',
  ],
  [
    'ietf',
    'renew',
    '<curExpDate>2031-03-01</curExpDate>',
    '',
    'renew for the registry’s default period from 1 March 2031',
  ],
  ['ficora', 'delete', '', '', 'delete now'],
  ['ficora', 'delete', '', deletion('<cancel/>'), 'restore, or cancel its scheduled deletion'],
  [
    'ficora',
    'delete',
    '',
    deletion('<schedule><delDate>2031-03-01T00:00:00.0Z</delDate></schedule>'),
    'delete on 1 March 2031',
  ],
  ['ietf', 'update', '<chg/>', '<rgp:update><rgp:restore op="request"/></rgp:update>', 'restore'],
  ['ietf', 'update', '<chg><registrant>H2</registrant></chg>', '', 'new holder H2'],
  ['ietf', 'update', '<chg><authInfo><pw>Secret-1</pw></authInfo></chg>', '', 'new transfer key'],
  ['ietf', 'update', '<chg><authInfo><pw/></authInfo></chg>', '', 'clears the transfer key'],
  ['ietf', 'update', '<rem><ns><hostObj>ns.example</hostObj></ns></rem>', '', 'removes name server ns.example'],
  ['ietf', 'update', '', secDns('<rem><all>true</all></rem>'), 'turns DNSSEC off'],
  [
    'ietf',
    'update',
    '',
    secDns(`<rem><all>1</all></rem><add>${DS}</add>`),
    'replaces every DNSSEC record; adds DS record keyTag 7',
  ],
  ['fred', 'update', '<chg><keyset/></chg>', '', 'unlinks the keyset, which turns DNSSEC off'],
  [
    'ficora',
    'update',
    '<chg><registrylock type="activate"/><registrant>H</registrant></chg>',
    '',
    expect.stringMatching(/^turn the registry lock on; Ficora ignores the contacts/),
  ],
])('%s: a domain:%s with %s %s', (id, verb, body, extension, expected) => {
  expect(told(id, domain(id, verb, body, extension))).toEqual(expected);
});

test('what it does not know is listed, with secrets masked', () => {
  const extension = '<x:ext xmlns:x="urn:example:fee-1.0"><x:fee>900</x:fee><x:otp>123456</x:otp></x:ext>';
  expect(told('ietf', domain('ietf', 'delete', '', extension))).toBe(
    'delete now; with fee:ext (fee 900, otp ********)',
  );
});

test('a damaged frame is not quoted', () => {
  expect(told('ietf', domain('ietf', 'delete', '<pw>a<Hidden>b</pw>'))).not.toContain('Hidden');
});

test.each([
  ['nask-2.1', prefixed('extdom', '<transfer><resendConfirmationRequest/></transfer>'), 'transfer'],
  ['ietf', '<rgp:update><rgp:restore op="request"/></rgp:update>', 'info'],
  ['ietf', secDns('<rem><all>true</all></rem>'), 'check'],
])('at %s, %s makes a change of a query', (id, extension, verb) => {
  const isChange = (more: string) =>
    effectOf(parseXml(domain(id, verb, '', more).replace('"request"><domain', '"query"><domain')), dialect(id))
      .isChange;
  expect([isChange(''), isChange(extension)]).toEqual([false, true]);
});

test('an extension that only reads leaves a query a query', () => {
  const text = objectCommand('nask-2.1', 'contact:info', '<contact:id>a</contact:id>', '<extcon:info/>');
  expect(effectOf(parseXml(text), dialect('nask-2.1')).isChange).toBe(false);
  expect(told('ficora', command('ficora', '<logout/>'))).toBe('end every connection of the account');
});

property('two changes that differ in a value never read alike', 400, fc.tuple(snippet, place), ([{ id, text }, at]) => {
  const wire = toWire(text);
  const leaves = parseXml(wire)
    .root!.descendants()
    .filter(({ value, local }) => value && local !== 'clTRID');
  const { valueSpan } = leaves[at % leaves.length] ?? {};
  const other = valueSpan && `${wire.slice(0, valueSpan.start)}7${wire.slice(valueSpan.start)}`;
  const { isChange, kind } = effectOf(parseXml(wire), dialect(id));
  if (!other || !isChange || kind === 'login' || maskSecrets(other) === maskSecrets(wire)) return;
  const reading = (frame: string) => `${effectOf(parseXml(frame), dialect(id)).label}: ${told(id, frame)}`;
  expect(reading(other)).not.toBe(reading(wire));
});
