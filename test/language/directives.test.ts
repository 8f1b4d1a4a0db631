import { expect, it } from 'vitest';
import { definitionAt } from '../../src/language/directives/hover';
import { readFrames } from '../../src/language/document';
import { command, findingsIn } from '../support/checking';
import { accepted, hoverAt, labelsAt } from '../support/completion';

const using = (variable: string) => command('ietf', `<poll op="req"/><clTRID>${variable}</clTRID>`);
const POLL = using('abc');
const settings = {
  profile: 'p',
  profiles: [{ name: 'p', variables: { holder: 'C1000', apiKey: 'hunter2' } }, { name: 'practice' }],
};

it.each([
  ['<?epp expct code="1000"?>', 'expct', /Did you mean `expect`/],
  ['<?epp expect cod="1000"?>', 'cod', /Did you mean `code`/],
  ['<?epp expect code="ok"?>', 'ok', /result codes such as/],
  ['<?epp expect code=1000?>', 'code=1000', /straight quotes/],
  ['<?epp expect equals="1"?>', 'expect', /needs a `code`, or an `xpath`/],
  ['<?epp capture name="a" xpath="//domian:name"?>', '//domian:name', /Did you mean `domain`/],
  ['<?epp capture name="a"?>', 'capture', /needs `xpath/],
  ['<?epp repeat until-code="1300"?>', 'repeat', /needs `max/],
  ['<?epp act action="blok" name="a.pl"?>', 'blok', /Did you mean `block`/],
  ['<?epp act action="block"?>', 'act', /needs `name/],
  ['<?epp use profile="practise"?>', 'practise', /Did you mean `practice`/],
  ['<?epp set name="a" value="{{holdr}}"?>', '{{holdr}}', /Did you mean `holder`/],
  ['<?epp set name="a" value="{{$today 3 days}}"?>', '{{$today 3 days}}', /written as `\{\{\$today \+30d\}\}`/],
  ['<?epp set name="a" value="{{$lable}}"?>', '{{$lable}}', /Did you mean `\$label`/],
])('underlines the mistake in %s', (directive, at, message) => {
  expect(findingsIn(directive + POLL, 'ietf', settings)).toMatchObject([
    { at, message: expect.stringMatching(message) },
  ]);
});

it('checks each frame of a script by itself', () => {
  const text = `${POLL.replace('</epp>', '').replace('</command>', '')}\n<?xml version="1.0"?>${using('a')}${using('{{x}}')}`;
  expect(findingsIn(text, 'ietf', {}, 'script').map(({ at }) => at)).toEqual(['epp', 'command', 'a', '{{x}}']);
});

it('completes directives, their arguments and their values', () => {
  expect(accepted('ietf', `<?¦\n${POLL}`, 'capture')).toBe(`<?epp capture name="$1" xpath="$2"?>\n${POLL}`);
  expect(accepted('ietf', `<?epp res¦?>${POLL}`, 'reset')).toBe(`<?epp reset?>${POLL}`);
  expect(labelsAt('ietf', `<?epp expect xpath="//a" ¦?>${POLL}`)).toEqual(['code', 'equals', 'contains']);
  expect(labelsAt('ietf', `<?epp act action="set-status" n¦\n${POLL}`)).toEqual(['name', 'status']);
  expect(labelsAt('ietf', `<?epp use profile="¦"?>${POLL}`, settings)).toEqual(['p', 'practice']);
  expect(labelsAt('ietf', `<?epp dialect name="f¦\n${POLL}`)).toContain('fred');
});

it('completes variables', () => {
  const text = `<?epp set name="mine" value="1"?>${using('{{m¦}}')}`;
  expect(labelsAt('ietf', text, settings).slice(0, 4)).toEqual(['mine', 'holder', 'apiKey', '$trid']);
  expect(accepted('ietf', text, 'mine')).toContain('>{{mine\\}\\}<');
});

it('explains directives and variables, but shows no value that may be a secret', () => {
  expect(hoverAt('ietf', `<?epp rep¦eat max="1"?>${POLL}`)).toMatch(/again until[^]*`max`/);
  expect(hoverAt('ietf', using('{{hol¦der}}'), settings)).toContain('`C1000` by the profile `p`');
  expect(hoverAt('ietf', using('{{api¦Key}}'), settings)).toBe('`apiKey` · Set by the profile `p`.');
  expect(hoverAt('ietf', using('{{$tr¦id}}'))).toContain('transaction id');
});

it('goes to the nearest definition before a use', () => {
  const text = `<?epp set name="id" value="abc"?><?epp capture name="id" xpath="//a"?>${using('{{id}}')}${using('{{id}}')}`;
  const definitions = readFrames(text, 'script', {}).map(
    (frame) => definitionAt(frame, frame.text.indexOf('{{') + 2)?.start,
  );
  expect(definitions).toEqual([text.indexOf('"id"') + 1, text.lastIndexOf('"id"') + 1]);
});

it.each([
  ['//result/@code', ['rule/xpath-prefix']],
  ['not(//epp:result[msg])', ['rule/xpath-prefix']],
  ["count(//epp:result[@code = 'a b' or attribute::id]/ancestor::*) div 2", []],
  ["//*[local-name() = 'name']/text()", []],
])('knows whether %s lacks a prefix', (xpath, expected) => {
  const findings = findingsIn(`<?epp expect xpath="${xpath}"?>${POLL}`, undefined, {}, 'script');
  expect(findings.map(({ code }) => code)).toEqual(expected);
});

it('has one finding for a directive after the last frame', () => {
  const findings = findingsIn(`${POLL}\n<?epp expect code="1000"?>`, undefined, {}, 'script');
  expect(findings).toMatchObject([{ code: 'rule/directive', at: 'expect' }]);
});
