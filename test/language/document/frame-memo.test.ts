import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FrameMemo } from '../../../src/language/document/frame-memo';
import { checker, command, objectCommand } from '../../support/checking';

const PIECES = [
  '<?epp set name="id" value="a"?>',
  '<?epp set name="id" value="long-enough"?>',
  '<?epp set name="idd" value="{{id}}"?>',
  '<?epp capture name="id" xpath="//a"?>',
  '<?epp dialect name="ficora"?>',
  '<?epp use profile="cz"?>',
  '\n',
  command('ietf', '<poll op="req"/><clTRID>{{id}}</clTRID>'),
  command('ietf', '<check><balance/></check>'),
  command('ietf', '<poll op="ack"/>'),
  objectCommand('ietf', 'domain:info', '<domain:name>{{idd}}.example</domain:name>'),
  objectCommand('fred', 'domain:info', '<domain:nmae>a.cz</domain:nmae>'),
];
const settings = { profiles: [{ name: 'cz', variables: { id: 'x' } }] };

function checked(text: string, memo?: FrameMemo) {
  const { frames, findings } = checker.checkFile(text, 'script', settings, memo);
  return [
    frames.map(({ start, choice }) => [start, choice.dialect.id]),
    findings.map(({ message, span, fixes }) => [message, span, fixes?.()]),
  ];
}

it('gives the same result as a fresh check, whatever the edits before', () => {
  const scripts = fc.array(fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }), { minLength: 2, maxLength: 5 });
  const property = fc.property(scripts, (versions) => {
    const memo = new FrameMemo();
    for (const text of versions.map((pieces) => pieces.join(''))) expect(checked(text, memo)).toEqual(checked(text));
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

it('does not read a frame again that an edit has only moved', () => {
  const memo = new FrameMemo();
  const lastTree = (text: string) => checker.checkFile(text, 'script', settings, memo).frames.at(-1)?.tree;
  expect(lastTree(PIECES[8] + PIECES[9])).toBe(lastTree(`\n${PIECES[8]}${PIECES[9]}`));
});
