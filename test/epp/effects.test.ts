import { expect, test } from 'vitest';
import { findDialect } from '../../src/dialects';
import { effectOf } from '../../src/epp/effects';
import { parseXml } from '../../src/xml/parse';
import { checker } from '../support/checking';
import { command, domain, epp, login } from '../support/frames';

const effect = (text: string, id = 'ietf') => effectOf(parseXml(text), findDialect(id)!);
const fred = (body: string) =>
  epp(`<extension><extcommand xmlns="http://www.nic.cz/xml/epp/fred-1.5">${body}</extcommand></extension>`);
const report = (body: string) =>
  epp(`<extension><report xmlns="urn:ietf:params:xml:ns:extreport-1.0">${body}</report></extension>`);

test.each([
  ['domain:check one.example', false, domain('check'), 'ietf'],
  ['domain:delete one.example', true, domain('delete'), 'ietf'],
  ['hello', false, epp('<hello/>'), 'ietf'],
  ['poll req', false, command('<poll op="req"/>'), 'ietf'],
  ['poll ack 7', true, command('<poll op="ack" msgID="7"/>'), 'ietf'],
  ['login REG-A', false, login('REG-A', 'secret'), 'ietf'],
  ['login REG-A with a new password', true, login('REG-A', 'secret', '<newPW>other</newPW>'), 'ietf'],
  ['logout', false, command('<logout/>'), 'ietf'],
  ['logout', true, command('<logout/>'), 'ficora'],
  ['check balance', false, command('<check><balance/></check>'), 'ficora'],
  ['fred:creditInfo', false, fred('<creditInfo/>'), 'fred'],
  ['fred:sendAuthInfo a.cz', true, fred('<sendAuthInfo><x><name>a.cz</name></x></sendAuthInfo>'), 'fred'],
  ['extreport:report domain', false, report('<domain/>'), 'nask-1.0'],
  ['extreport:report cancel', true, report('<cancel/>'), 'nask-1.0'],
])('%s is a change: %s', (label, isChange, text, dialect) => {
  expect(effect(text, dialect)).toMatchObject({ label, isChange });
});

test.each([
  domain('purge'),
  domain('check').replace('</check>', ''),
  domain('check').replace('</check>', '</check><delete/>'),
  domain('check').replaceAll('d:check', 'd:delete'),
  domain('check').replace('</check>', '</check><extension><x xmlns="urn:example:x"/></extension>'),
  domain('check') + domain('delete'),
  'text',
])('what is doubtful counts as a change: %s', (text) => {
  expect(effect(text).isChange).toBe(true);
});

test('the settling query is a valid frame', async () => {
  const { label, frame } = effect(domain('delete')).settledBy!;
  expect(effect(frame)).toMatchObject({ label, isChange: false });
  expect(checker.checkWire(frame, findDialect('ietf')!)).toEqual([]);
});
