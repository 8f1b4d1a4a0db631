import { describe, expect, test } from 'vitest';
import { snippetsOf } from '../../src/language/new-elements/snippets';
import { searchSnippets } from '../../src/language/new-elements/task-search';
import { afterBracket, twinNames } from '../../src/language/tag-pairs';
import { dialect, objectCommand } from '../support/checking';
import { labelsAt } from '../support/completion';

const at = (marked: string) => [marked.replace('¦', ''), marked.indexOf('¦')] as const;

describe('completion', () => {
  test.each(['¦', '<epp¦', '<!-- mine -->\nfred¦'])('%j offers frames', (text) => {
    expect(labelsAt('fred', text)).toContain('fred-domain-create');
  });

  test('a value is offered nothing but its own choices', () => {
    expect(labelsAt('fred', objectCommand('fred', 'domain:info', '<domain:name>fred¦</domain:name>'))).toEqual([]);
  });

  test('nothing that a rule would refuse is offered', () => {
    const adding = (id: string, typed: string) =>
      labelsAt(
        id,
        objectCommand(id, 'domain:update', `<domain:name>a.pl</domain:name><domain:add>${typed}</domain:add>`),
      );
    expect(adding('ietf', '<¦')).toContain('domain:contact');
    expect(adding('nask-2.1', '<¦')).toEqual(['domain:ns', 'domain:status']);
    expect(adding('ietf', '<domain:status s="¦"/>').filter((label) => !label.startsWith('client'))).toEqual([]);
  });
});

test.each([
  ['<a><b>¦</a>', { add: '</b>' }],
  ['<a><b>¦</b></a>', undefined],
  ['<a><b/>¦</a>', undefined],
  ['<a><!-- <b>¦ --></a>', undefined],
  ['<a><b x=">¦"/></a>', undefined],
  ['<a><b>1</b>¦</b></a>', { remove: { start: 11, end: 15 } }],
])('after the bracket in %s', (marked, cure) => {
  expect(afterBracket(...at(marked))).toEqual(cure);
});

test.each([
  ['<a><¦a></a></a>', [4, 8]],
  ['<a><b></c¦></a>', [8, 4]],
  ['<a><b¦></a>', [4]],
  ['<a><b¦/></a>', [4]],
  ['<a>te¦xt</a>', []],
])('the twin in %s', (marked, starts) => {
  expect(twinNames(...at(marked)).map(({ start }) => start)).toEqual(starts);
});

test.each(['domain:create', 'domain create', 'Register dom', 'create domain'])('New Command finds %s', (typed) => {
  expect(searchSnippets(snippetsOf(dialect('fred')), typed)[0]?.prefix).toBe('fred-domain-create');
});
