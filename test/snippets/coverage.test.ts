import { expect, test } from 'vitest';
import { DIALECTS } from '../../src/dialects';
import type { Dialect } from '../../src/epp/dialect';
import { termsOf, type ElementDeclaration, type Name } from '../../src/schema/model';
import { parseXml } from '../../src/xml/parse';
import { checker } from '../support/checking';
import { expandedSnippets } from '../support/snippets';

const FROM_SERVER =
  /Data$|^poll[A-Z]|^(?:greeting|response|deletiondate|passwdReminder|accountBalance\w+|svTRID|infoResponse|resCreditInfo|resultsList)$/;
/** Their children are commands in their own right. */
const MENU = /^(?:epp:(?:epp|command|check)|fred:extcommand|extreport:(?:report|prepaid)|extdom:\w+|domain-ext:\w+)$/;
const SPONSOR_DECISIONS = ['op=approve', 'op=reject'];
/** In the schema, but refused by the registry, so no snippet offers them. */
const LEFT_OUT: Record<string, string[]> = {
  // A mark comes whole from its validator.
  ietf: ['undefined:mark', 'undefined:signedMark'],
  'nask-2.1': ['extdom:book', 'extdom:create', ...SPONSOR_DECISIONS],
  'nask-2.0': SPONSOR_DECISIONS,
  'nask-1.0': SPONSOR_DECISIONS,
  fred: ['keyset:test', 'op=query', 'op=cancel', ...SPONSOR_DECISIONS],
};

function nameIn({ namespaces }: Dialect, { namespace, local }: Name) {
  return `${Object.keys(namespaces).find((prefix) => namespaces[prefix] === namespace)}:${local}`;
}

function commandsUnder(dialect: Dialect, element: ElementDeclaration): string[] {
  if (element.isAbstract || (FROM_SERVER.test(element.local) && element.local !== 'getData')) return [];
  const name = nameIn(dialect, element);
  const terms = MENU.test(name) ? termsOf(element.type.content) : [];
  const children = terms.flatMap((term) => (term.kind === 'element' ? term.options : []));
  const operations = element.type.attributes.find((attribute) => attribute.name === 'op')?.type.choices ?? [];
  return [
    name,
    ...operations.map(({ value }) => `op=${value}`),
    ...children.flatMap((child) => commandsUnder(dialect, child)),
  ];
}

test.each(DIALECTS)('every command and command extension of $id is in some snippet', (dialect) => {
  const used = new Set(
    expandedSnippets(dialect.id)
      .map(({ text }) => parseXml(text).root!)
      .flatMap((root) => root.descendants(undefined, [root]))
      .flatMap((element) => [nameIn(dialect, element), `op=${element.attributeValue('op')}`]),
  );
  const { globals } = checker.everySchemaOf(dialect, {}).model;
  const commands = new Set(globals.flatMap((element) => commandsUnder(dialect, element)));

  expect([...commands]).toEqual(expect.arrayContaining(['epp:login', 'domain:create', 'op=ack']));
  expect([...commands].filter((name) => !used.has(name)).sort()).toEqual([...(LEFT_OUT[dialect.id] ?? [])].sort());
});
