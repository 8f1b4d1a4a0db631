import { OWN_VARIABLE, type Draft } from '../../epp/editing/draft';
import { guardOf } from '../../epp/editing/guard';
import { objectCommand } from '../../epp/queries';
import { visible, withQuotes } from '../../text/phrases';
import { directiveText } from '../../xml/directives';
import { commentText } from '../../xml/escape';
import { render, tag, type Markup } from '../../xml/markup';
import { withLiteralBraces } from '../../xml/variables';

/** What the script will change and what to mind, in plain lines. It holds no secret. */
export function summaryOf({ kind, current, changes, notes, refusals, isUndo }: Draft): string[] {
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length === 0
      ? []
      : ['', title, ...[...new Set(lines)].map((line) => `- ${withQuotes(line).replace(/\s+/g, ' ')}`)];
  return [
    `${isUndo ? 'Undo the update of' : 'Update'} the ${kind} ${current.key.value}`,
    ...section('What will change:', changes),
    ...section(
      'What cannot be undone:',
      refusals.map(({ message }) => message),
    ),
    ...section(
      'Mind:',
      notes.map(({ message }) => message),
    ),
  ].map(visible);
}

/** Empty if there is nothing to send. */
export function scriptOf(draft: Draft, profile?: string): string {
  const { current, dialect, steps, captures, isUndo } = draft;
  const info = objectCommand('info', current.key, dialect);
  if (!info || steps.length === 0) return '';
  const frame = (command: Markup): string => {
    const body = tag('command', command.children, tag('clTRID', `${OWN_VARIABLE}{{$trid}}`));
    return withLiteralBraces(render(tag('epp', body).with({ xmlns: dialect.namespaces.epp }))).replaceAll(
      `${OWN_VARIABLE}{&#123;`,
      '{{',
    );
  };
  const parts = [
    [
      commentText(summaryOf(draft)),
      directiveText('dialect', { name: dialect.id }),
      ...(profile ? [directiveText('use', { profile })] : []),
    ],
    [
      commentText([`Stop here unless it is ${isUndo ? 'as the update left it' : 'still as it was fetched'}.`]),
      ...guardOf(draft).map((expectation) => directiveText('expect', { ...expectation })),
      ...[...captures].map(([name, xpath]) => directiveText('capture', { name, xpath })),
      frame(info),
    ],
    ...steps.map(({ title, body }) => [commentText([withQuotes(title)]), frame(body)]),
  ];
  return `${parts.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
